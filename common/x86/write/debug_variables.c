/* The variables of a fragment's `debug`, as DWARF. A scope arrives as positions in the source, and
 * becomes the stretches of code whose instructions have those positions, wherever they now lie. */
#include "x86/symbol.h"
#include "x86/write/dwarf.h"

static bool scope_holds(const DebugVariable *variable, Pos pos)
{
    const int32_t *scope = variable->scope.items;
    return variable->scope.count > 0 && !pos_precedes(pos, (Pos){scope[0], scope[1]}) &&
           !pos_precedes((Pos){scope[2], scope[3]}, pos);
}

static bool scope_encloses(const DebugVariable *outer, const DebugVariable *inner)
{
    const int32_t *scope = inner->scope.items;
    return inner->scope.count > 0 && scope_holds(outer, (Pos){scope[0], scope[1]}) &&
           scope_holds(outer, (Pos){scope[2], scope[3]});
}

/* Puts a label here if any scope begins or ends. */
static void cross_borders(Writer *w, const DebugInfo *info, Pos pos)
{
    bool crosses = false;
    EACH(i, info->variables) {
        bool was_inside = w->borders[i].count % 2 == 1;
        if (scope_holds(info->variables.items[i], pos) != was_inside) {
            PUSH(w->code->arena, &w->borders[i], w->border_count);
            crosses = true;
        }
    }
    if (crosses)
        out_format(w->out, ".L%d_border%d:\n", w->code->number, w->border_count++);
}

/* What has the procedure's own position stores the parameters. A breakpoint on the procedure goes
 * after that, and at the latest on the entry block's last instruction, which may take no bytes. */
static void end_prologue(Writer *w, const Fragment *fragment, const Instruction *instruction)
{
    Pos pos = instruction->pos;
    bool is_last = instruction == terminator(w->code->blocks.items[0]);
    if (!is_last && (pos.line <= 0 || memcmp(&pos, &fragment->pos, sizeof pos) == 0))
        return;
    w->borders = NEW_ARRAY(w->code->arena, IntList, fragment->debug->variables.count);
    out_format(w->out, ".L%d_body:\n", w->code->number);
    note_position(w, pos);
    if (w->pos.line > 0)
        write_line(w, w->pos, " prologue_end");
    if (instruction->op == OP_JUMP)
        out_text(w->out, "\tnop\n");
}

void note_scopes(Writer *w, const Instruction *instruction)
{
    if (!w->file->listing.debug || !w->fragment->debug)
        return;
    if (!w->borders)
        end_prologue(w, w->fragment, instruction);
    if (w->borders && instruction->pos.line > 0)
        cross_borders(w, w->fragment->debug, instruction->pos);
}

/* From the address on top of the stack to that of the variable. */
static void write_steps(Out *out, const DebugVariable *variable, int first_link)
{
    for (int i = first_link; i < variable->links.count; i++) {
        write_addition(out, variable->links.items[i]);
        write_load(out);
    }
    write_addition(out, variable->offset);
}

static void write_frame_location(Out *out, const DebugVariable *variable)
{
    out_format(out, "\t.byte %#x, 0\n", DW_OP_FBREG);
    write_steps(out, variable, 0);
}

/* Where the caller has put the parameter, or else where that leads as the first link. */
static void write_arrival(Out *out, const Target *target, const DebugVariable *variable)
{
    static const int numbers[] = {[EDI] = 5, [ESI] = 4, [EDX] = 1, [ECX] = 2, [R8] = 8, [R9] = 9};
    int index = variable->parameter - 1;
    bool is_link = variable->links.count > 0;
    if (index < target->register_arguments) {
        out_format(out, is_link ? "\t.byte %#x, %d, 0\n" : "\t.byte %#x, %d\n",
                   is_link ? DW_OP_BREGX : DW_OP_REGX, numbers[target->arguments[index]]);
    } else {
        out_format(out, "\t.byte %#x\n", DW_OP_CALL_FRAME_CFA);
        write_addition(out, (index - target->register_arguments) * target->pointer_size);
        if (is_link)
            write_load(out);
    }
    if (is_link)
        write_steps(out, variable, 1);
}

/* A `step` stops on the first instruction, where a parameter is still as the caller passed it. */
static void write_parameter_locations(Writer *w, const DebugVariable *variable)
{
    const char *symbol = symbol_of(w->fragment->label)->text;
    out_text(w->out, "\t.long 1f\n\t.section .debug_loc,\"\",@progbits\n1:\n");
    out_format(w->out, "\t.dc.a %s - .Lsdt_text, %s + 1 - .Lsdt_text\n", symbol, symbol);
    out_text(w->out, "\t.short 2f - . - 2\n");
    write_arrival(w->out, w->code->target, variable);
    out_format(w->out, "2:\n\t.dc.a .L%d_body - .Lsdt_text, .L%d_end - .Lsdt_text\n",
               w->code->number, w->code->number);
    out_text(w->out, "\t.short 2f - . - 2\n");
    write_frame_location(w->out, variable);
    out_text(w->out, "2:\n\t.dc.a 0, 0\n" INFO_SECTION);
}

static void write_variable(Writer *w, const DebugVariable *variable)
{
    DwarfEntry entry = !variable->parameter        ? ENTRY_VARIABLE
                       : variable->links.count > 0 ? ENTRY_OUTER_VARIABLE
                                                   : ENTRY_PARAMETER;
    begin_entry(w->out, entry, variable->name->text);
    write_type_reference(w->file, variable->type);
    if (variable->parameter) {
        write_parameter_locations(w, variable);
        return;
    }
    begin_location(w->out);
    write_frame_location(w->out, variable);
    end_location(w->out);
}

static void begin_scope(Writer *w, IntList borders)
{
    int number = w->code->number;
    begin_entry(w->out, ENTRY_SCOPE, NULL);
    out_text(w->out, "\t.long 1f\n\t.section .debug_ranges,\"\",@progbits\n1:\n");
    EACH(i, borders)
        out_format(w->out, "\t.dc.a .L%d_border%d - .Lsdt_text\n", number, borders.items[i]);
    if (borders.count % 2 == 1)
        out_format(w->out, "\t.dc.a .L%d_end - .Lsdt_text\n", number);
    out_text(w->out, "\t.dc.a 0, 0\n" INFO_SECTION);
}

void write_debug_variables(Writer *w, const Fragment *fragment)
{
    VEC(const DebugVariable *) open = {0};
    EACH(i, fragment->debug->variables) {
        const DebugVariable *variable = fragment->debug->variables.items[i];
        if (variable->scope.count > 0 && w->borders[i].count == 0)
            continue;
        for (; open.count > 0 && !scope_encloses(LAST(open), variable); open.count--)
            begin_entry(w->out, END_OF_CHILDREN, NULL);
        /* Variables with one scope share its entry. */
        if (variable->scope.count > 0 &&
            !(open.count > 0 && scope_encloses(variable, LAST(open)))) {
            begin_scope(w, w->borders[i]);
            PUSH(w->code->arena, &open, variable);
        }
        write_variable(w, variable);
    }
    for (; open.count > 0; open.count--)
        begin_entry(w->out, END_OF_CHILDREN, NULL);
}

void write_debug_global(AssemblyFile *file, const Fragment *fragment)
{
    Out *out = &file->out;
    out_text(out, INFO_SECTION);
    write_debug_types(file, fragment->debug->types);
    EACH(i, fragment->debug->variables) {
        const DebugVariable *variable = fragment->debug->variables.items[i];
        begin_entry(out, ENTRY_VARIABLE, variable->name->text);
        write_type_reference(file, variable->type);
        begin_location(out);
        out_format(out, "\t.byte %#x\n\t.dc.a %s\n", DW_OP_ADDR, symbol_of(fragment->label)->text);
        write_steps(out, variable, 0);
        end_location(out);
    }
}
