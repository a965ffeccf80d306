#include "show/listing.h"

#include "base/fail.h"
#include "ir/print.h"
#include "ssa/flow.h"

typedef struct {
    Arena *arena;
    SsaNames *names;
    const Function *function;
    SsaListing listing;
    Out line;
} Lister;

static const char *block_name(Lister *l, const Block *block)
{
    SsaNames *names = l->names;
    if (!map_has(&names->names, block))
        map_put(names->arena, &names->names, block, name_numbered("B", ++names->blocks));
    return ((const Name *)map_get(&names->names, block))->text;
}

/* i.3 is a value of the variable i, and t4 one of no variable. */
static const char *value_name(Lister *l, const Value *value)
{
    SsaNames *names = l->names;
    if (!map_has(&names->names, value)) {
        const char *variable = value->name ? value->name->text : NULL;
        int number = ++names->values;
        map_put(names->arena, &names->names, value,
                variable ? name_format("%.*s.%d", (int)strcspn(variable, "."), variable, number)
                         : name_numbered("t", number));
    }
    return ((const Name *)map_get(&names->names, value))->text;
}

static const char *operand(Lister *l, const Value *value)
{
    if (value->op == OP_CONSTANT)
        return arena_format(l->arena, "%d", value->constant);
    if (value->op == OP_SYMBOL)
        return value->symbol->label->text;
    if (value->op != OP_FRAME)
        return value_name(l, value);
    Label owner = value->frame->owner;
    return owner == l->function->symbol->label ? "FP"
                                               : arena_format(l->arena, "FP(%s)", owner->text);
}

static void write_operands(Lister *l, Value *const *operands, int count)
{
    out_char(&l->line, '(');
    for (int i = 0; i < count; i++)
        out_format(&l->line, "%s%s", i ? ", " : "", operand(l, operands[i]));
    out_char(&l->line, ')');
}

static void write_call(Lister *l, const Value *value, int callee)
{
    out_text(&l->line, operand(l, value->args[callee]));
    write_operands(l, &value->args[callee + 1], value->count - callee - 1);
}

static void write_infix(Lister *l, const char *before, const Value *value, const char *after)
{
    const char *symbol = is_test(value) ? relop_symbol(value->relop) : binop_symbol(value->binop);
    out_format(&l->line, "%s%s %s ", before, operand(l, value->args[LEFT]), symbol);
    out_format(&l->line, "%s%s", operand(l, value->args[RIGHT]), after);
}

static void write_phi(Lister *l, const Value *phi)
{
    out_text(&l->line, "phi(");
    EACH_ARG(i, phi)
        out_format(&l->line, "%s%s: %s", i ? ", " : "",
                   block_name(l, phi->block->preds.items[i].block), operand(l, phi->args[i]));
    out_char(&l->line, ')');
}

/* cell3[a + i*4 - 8]: the region, numbered if there can be several of its kind, and the address. */
static void write_word(Lister *l, const Value *access)
{
    static const char *const words[] = {
        [REGION_UNKNOWN] = "mem",   [REGION_OTHER] = "mem", [REGION_LENGTH] = "length",
        [REGION_BYTE] = "bytes",    [REGION_CELL] = "cell", [REGION_FIELD] = "field",
        [REGION_GLOBAL] = "global", [REGION_SLOT] = "slot", [REGION_LINK] = "link",
    };
    RegionKind kind = l->function->program->regions.items[access->access.region].kind;
    long long offset = access->access.offset;
    out_text(&l->line, words[kind]);
    if (kind == REGION_CELL || kind == REGION_FIELD)
        out_int(&l->line, access->access.region);
    out_format(&l->line, "[%s", operand(l, access->args[BASE]));
    if (access->scale > 0)
        out_format(&l->line, " + %s", operand(l, access->args[INDEX]));
    if (access->scale > 1)
        out_format(&l->line, "*%d", access->scale);
    if (offset != 0)
        out_format(&l->line, " %c %lld", offset < 0 ? '-' : '+', offset < 0 ? -offset : offset);
    out_char(&l->line, ']');
}

/* A terminator's successors are added by the caller. */
static void write_operation(Lister *l, const Value *value)
{
    Out *line = &l->line;
    switch (value->op) {
    case OP_PHI:
        write_phi(l, value);
        break;
    case OP_BINARY:
        write_infix(l, "", value, "");
        break;
    case OP_SELECT:
        write_infix(l, "select ", value, " ? ");
        out_text(line, operand(l, value->args[IF_TRUE]));
        out_format(line, " : %s", operand(l, value->args[IF_FALSE]));
        break;
    case OP_LOAD:
        write_word(l, value);
        break;
    case OP_STORE:
        write_word(l, value);
        out_format(line, " := %s", operand(l, value->args[STORED]));
        break;
    case OP_CALL:
        write_call(l, value, CALLEE);
        break;
    case OP_CHECK:
        write_infix(l, "check ", value, " else ");
        write_call(l, value, FAILURE);
        break;
    case OP_JUMP:
        out_text(line, "goto");
        break;
    case OP_BRANCH:
        write_infix(l, "if ", value, " goto");
        break;
    case OP_SWITCH:
        out_format(line, "switch %s goto", operand(l, value->args[0]));
        break;
    case OP_RETURN:
        out_text(line, "return");
        EACH_ARG(i, value)
            out_format(line, " %s", operand(l, value->args[i]));
        break;
    case OP_STOP:
        out_text(line, "stop");
        break;
    case OP_CONSTANT:
    case OP_SYMBOL:
    case OP_PARAMETER:
    case OP_FRAME:
    case OP_PENDING:
        UNREACHABLE();
    }
}

static void end_line(Lister *l)
{
    PUSH(l->arena, &l->listing.lines, name_of_bytes(l->line.data, l->line.length));
    l->line.length = 0;
}

static bool has_result(const Value *value)
{
    return value->op != OP_STORE && value->op != OP_CHECK && !is_terminator(value);
}

static void list_block(Lister *l, const Block *block, ListedBlock *listed)
{
    listed->first = l->listing.lines.count;
    out_format(&l->line, "%s:%s%s%s", listed->name->text, listed->loop == listed ? " loop" : "",
               block->may_vectorise ? " vectorise" : "", block->cold ? " cold" : "");
    end_line(l);
    EACH_VALUE(value, block) {
        out_text(&l->line, "    ");
        if (has_result(value))
            out_format(&l->line, "%s := ", value_name(l, value));
        write_operation(l, value);
        if (!is_terminator(value))
            end_line(l);
    }
    EACH(i, block->succs) {
        const char *name = block_name(l, block->succs.items[i].block);
        out_format(&l->line, "%s %s", i == 0 ? "" : listed->branches ? " else" : ",", name);
        PUSH(l->arena, &listed->successors, name_of(name));
    }
    end_line(l);
    listed->end = l->listing.lines.count;
}

/* As find_loops does, but without adding blocks. Outer loops are marked first. */
static void mark_loop(Lister *l, Block *header)
{
    ListedBlock *listed = l->listing.blocks.items;
    ListedBlock *loop = &listed[header->order];
    BlockList work = {0};
    EACH(i, header->preds)
        if (dominates(header, header->preds.items[i].block))
            PUSH(l->arena, &work, header->preds.items[i].block);
    if (work.count == 0)
        return;
    loop->outer = loop->loop;
    loop->loop = loop;
    while (work.count > 0) {
        const Block *block = POP(&work);
        if (listed[block->order].loop == loop)
            continue;
        listed[block->order].loop = loop;
        EACH(i, block->preds)
            PUSH(l->arena, &work, block->preds.items[i].block);
    }
}

/* Names are given in the order of the definitions, so a first listing counts upward. */
static void open_block(Lister *l, const Block *block)
{
    PUSH(l->arena, &l->listing.blocks,
         (ListedBlock){name_of(block_name(l, block)), .branches = block->last->op == OP_BRANCH,
                       .cold = block->cold});
    EACH_VALUE(value, block)
        if (has_result(value))
            value_name(l, value);
}

SsaListing list_function(Arena *arena, SsaNames *names, const Function *function)
{
    Lister l = {arena, names, function};
    out_text(&l.line, "procedure ");
    ir_print_name(&l.line, function->symbol->label);
    write_operands(&l, function->params.items, function->params.count);
    end_line(&l);
    EACH_BLOCK(block, function->blocks)
        open_block(&l, block);
    EACH_BLOCK(block, function->blocks) {
        mark_loop(&l, block);
        list_block(&l, block, &l.listing.blocks.items[block->order]);
    }
    out_close(&l.line);
    return l.listing;
}
