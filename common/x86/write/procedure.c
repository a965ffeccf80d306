/* A procedure: its blocks in order, with only the jumps and labels that the order leaves
 * necessary, and then the tables that point into it. */
#include "base/prelude.h"
#include "x86/symbol.h"
#include "x86/write/writer.h"

/* The last instructions of a block: a conditional jump, a plain one, both or neither. */
typedef struct {
    const Block *branch, *jump;
    RelOp condition;
} Departure;

static Departure departure_of(const Block *block)
{
    const Instruction *last = terminator(block);
    Block *const *successors = block->successors.items;
    Departure departure = {.condition = last->condition};
    if (last->op == OP_JUMP) {
        departure.jump = successors[0];
    } else if (last->op == OP_BRANCH) {
        int next = block->index + 1;
        bool inverts =
            successors[0]->index == next || (successors[1]->index != next && block->taken < 0.5F);
        departure = (Departure){successors[inverts], successors[!inverts],
                                inverts ? relop_negated(last->condition) : last->condition};
    }
    if (departure.jump && departure.jump->index == block->index + 1)
        departure.jump = NULL;
    return departure;
}

/* By block index: whether anything jumps there. */
static bool *find_targets(const Code *code)
{
    bool *is_target = NEW_ARRAY(code->scratch, bool, code->blocks.count);
    EACH(i, code->blocks) {
        Departure departure = departure_of(code->blocks.items[i]);
        if (departure.branch)
            is_target[departure.branch->index] = true;
        if (departure.jump)
            is_target[departure.jump->index] = true;
    }
    return is_target;
}

static void write_departure(Writer *w, const Block *block)
{
    Departure departure = departure_of(block);
    if (departure.branch || departure.jump)
        note_position(w, terminator(block)->pos);
    if (departure.branch)
        write_instruction(w, &(Instruction){OP_BRANCH, departure.condition}, departure.branch);
    if (departure.jump)
        write_instruction(w, &(Instruction){OP_JUMP}, departure.jump);
}

static void mark_site(Writer *w, Pos pos)
{
    if (pos.line <= 0 || !w->file->source->name)
        return;
    Site site = {w->code->blocks.count + w->sites.count, pos};
    PUSH(w->code->arena, &w->sites, site);
    write_numbered_label(w, site.number);
    out_text(w->out, ":\n");
}

static void write_step(Writer *w, const Instruction *instruction)
{
    Opcode op = instruction->op;
    note_position(w, instruction->pos);
    if (op == OP_RETURN && w->has_frame)
        write_epilogue(w);
    if (op == OP_PROLOGUE)
        write_prologue(w);
    else if (op == OP_ALIGN_STACK)
        write_stack_alignment(w, instruction->a.offset);
    else
        write_instruction(w, instruction, NULL);
    w->file->has_vectors |= op == OP_VECTOR;
    if (op == OP_PUSH)
        note_depth(w, w->depth + WORD_SIZE);
    if (instruction->call)
        mark_site(w, instruction->call->site);
}

static void write_block(Writer *w, const Block *block, bool is_target)
{
    if (block->is_aligned)
        out_text(w->out, "\t.p2align 5\n");
    if (is_target || block->is_landing) {
        write_label(w, block);
        out_text(w->out, ":\n");
    }
    note_frame(w, block->has_frame);
    EACH(i, block->instructions) {
        const Instruction *instruction = block->instructions.items[i];
        note_scopes(w, instruction);
        if (instruction->op == OP_JUMP || instruction->op == OP_BRANCH)
            write_departure(w, block);
        else
            write_step(w, instruction);
    }
}

/* A label may have its address taken and yet be out of reach of every jump. */
static void write_unreached_landings(Writer *w)
{
    BlockList blocks = w->code->blocks;
    EACH(i, w->code->landings) {
        const Block *landing = w->code->landings.items[i];
        if (landing->index < blocks.count && blocks.items[landing->index] == landing)
            continue;
        write_label(w, landing);
        out_text(w->out, ":\n\tud2\n");
    }
}

static void write_table(Writer *w, const Table *table)
{
    out_format(w->out, "\t.section .rodata\n\t.p2align 2\n%s:\n", table->symbol->text);
    EACH(i, table->landings) {
        out_text(w->out, "\t.long ");
        write_label(w, table->landings.items[i]);
        out_char(w->out, '\n');
    }
}

/* The runtime finds the position of an error by looking up its return address here. */
static void write_sites(Writer *w)
{
    if (w->sites.count > 0)
        out_text(w->out, "\t.section sdt_sites,\"a\",@progbits\n\t.p2align 2\n");
    EACH(i, w->sites) {
        out_text(w->out, "\t.long ");
        write_numbered_label(w, w->sites.items[i].number);
        FilePos at = source_locate(w->file->source, w->sites.items[i].pos);
        out_text(w->out, at.in_prelude ? ", .Lprelude_name, " : ", .Lsource_name, ");
        out_int(w->out, at.pos.line);
        out_text(w->out, ", ");
        out_int(w->out, w->sites.items[i].pos.column);
        out_char(w->out, '\n');
    }
    w->file->site_count += w->sites.count;
}

static void write_heading(Writer *w, const Fragment *fragment, const char *symbol)
{
    out_text(w->out, "\n\t.text\n\t.p2align 5\n");
    if (fragment->procedure.exported || fragment->label == label_main())
        out_format(w->out, "\t.globl %s\n", symbol);
    out_format(w->out, "\t.type %s, @function\n%s:\n\t.cfi_startproc\n", symbol, symbol);
    note_position(w, fragment->pos);
}

void write_procedure(AssemblyFile *file, const Fragment *fragment, const Code *code)
{
    Writer w = {file, &file->out, code, fragment};
    const char *symbol = symbol_of(fragment->label)->text;
    write_heading(&w, fragment, symbol);
    const bool *is_target = find_targets(code);
    EACH(i, code->blocks)
        write_block(&w, code->blocks.items[i], is_target[i]);
    write_unreached_landings(&w);
    out_format(w.out, "\t.cfi_endproc\n\t.size %s, .-%s\n", symbol, symbol);
    if (file->listing.debug)
        write_debug_procedure(&w, fragment);
    EACH(i, code->tables)
        write_table(&w, &code->tables.items[i]);
    write_sites(&w);
    if (fragment->label == label_init())
        out_format(w.out, "\t.section .init_array,\"aw\"\n\t.p2align 2\n\t.dc.a %s\n", symbol);
}
