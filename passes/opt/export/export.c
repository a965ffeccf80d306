/* Out of SSA: values get homes (trees.c, coalesce.c), blocks an order (layout.c), and then each
 * block is written with the jumps and labels that this order needs. */
#include "export/layout.h"
#include "export/writer.h"

#include <ctype.h>
#include <string.h>

typedef struct {
    Writer writer;
    Layout layout;
    Label *labels; /* by order; NULL until something jumps there */
    Label end;
    JumpTableList tables;
} Exporter;

static bool prefix_is_taken(const Program *program, const char *prefix)
{
    size_t length = strlen(prefix);
    EACH(i, program->labels) {
        const char *text = program->labels.items[i]->text;
        if (strncmp(text, prefix, length) == 0 && isdigit((unsigned char)text[length]))
            return true;
    }
    return false;
}

Namer namer_for(Program *program)
{
    const char *prefix = "L";
    for (int attempt = 1; prefix_is_taken(program, prefix); attempt++)
        prefix = arena_format(&program->arena, "L%d_", attempt);
    return (Namer){prefix};
}

static Label label_of(Exporter *e, const Block *block)
{
    if (!e->labels[block->order])
        e->labels[block->order] = fresh_label(&e->writer);
    return e->labels[block->order];
}

static void write_jump(Exporter *e, const Block *target, const Block *next)
{
    if (target != next)
        write_stm(&e->writer, ir_jump(e->writer.arena, label_of(e, target)));
}

/* If neither side comes next, the conditional jump takes the one that is likelier. */
static void write_branch(Exporter *e, const Block *block, const Block *next)
{
    Writer *w = &e->writer;
    const Block *sides[] = {destination(&e->layout, block, 0), destination(&e->layout, block, 1)};
    int taken = sides[0] == next || (sides[1] != next && !sides[1]->cold &&
                                     loop_depth(sides[1]) > loop_depth(sides[0]));
    Label if_true = label_of(e, sides[taken]);
    Label if_false = sides[!taken] == next ? label_of(e, sides[!taken]) : fresh_label(w);
    write_cjump(w, condition_on_edge(block, taken), if_true, if_false);
    if (sides[!taken] != next) {
        write_stm(w, ir_label(w->arena, if_false));
        write_jump(e, sides[!taken], next);
    }
}

static void write_switch(Exporter *e, const Block *block)
{
    Writer *w = &e->writer;
    Arena *arena = w->arena;
    JumpTable *table = NEW(arena, JumpTable);
    table->label = fresh_label(w);
    NameList distinct = {0};
    int listed = new_stamp(w->function->program);
    EACH(i, block->succs) {
        Block *target = destination(&e->layout, block, i);
        PUSH(arena, &table->targets, label_of(e, target));
        if (target->stamp != listed)
            PUSH(arena, &distinct, label_of(e, target));
        target->stamp = listed;
    }
    PUSH(arena, &e->tables, table);
    IrExp *index = operand_tree(w, block->last->args[0]);
    IrExp *offset = ir_binop(arena, BIN_MUL, index, ir_const(arena, WORD_SIZE));
    IrExp *entry = ir_binop(arena, BIN_PLUS, ir_name(arena, table->label), offset);
    write_stm(w, ir_computed_jump(arena, ir_mem(arena, entry, NULL), distinct));
}

static void write_return(Exporter *e, const Value *end)
{
    Writer *w = &e->writer;
    if (end->count > 0)
        write_stm(w,
                  ir_move(w->arena, ir_temp(w->arena, temp_rv()), operand_tree(w, end->args[0])));
    e->end = fresh_label(w);
    write_stm(w, ir_jump(w->arena, e->end));
}

static void write_block(Exporter *e, const Block *block, const Block *next)
{
    Writer *w = &e->writer;
    EACH_VALUE(value, block) {
        w->pos = value->pos;
        if (!is_terminator(value))
            write_instruction(w, value);
    }
    if (block->last->op == OP_JUMP) {
        write_copies(w, block->succs.items[0]);
        write_jump(e, destination(&e->layout, block, 0), next);
    } else if (block->last->op == OP_BRANCH) {
        write_branch(e, block, next);
    } else if (block->last->op == OP_SWITCH) {
        write_switch(e, block);
    } else if (block->last->op == OP_RETURN) {
        write_return(e, block->last);
    }
}

/* An edge that was split has a block of its own, which does not know where it leads. */
static bool leads_to_cold_code(const Block *block)
{
    return block->cold || (block->last->op == OP_JUMP && block->succs.items[0].block->cold);
}

static bool starts_cold_code(const Block *block)
{
    return leads_to_cold_code(block) && block->dominator && !block->dominator->cold;
}

/* Whether a block needs its label is known only when all have been written. */
static IrStmList write_body(Exporter *e)
{
    Writer *w = &e->writer;
    BlockList sequence = e->layout.sequence;
    int *ends = NEW_ARRAY(w->arena, int, sequence.count);
    const Block nothing = {0};
    EACH(i, sequence) {
        write_block(e, sequence.items[i],
                    i + 1 < sequence.count ? sequence.items[i + 1] : &nothing);
        ends[i] = w->body.count;
    }
    IrStmList body = {0};
    int written = 0;
    EACH(i, sequence) {
        if (e->labels[sequence.items[i]->order]) {
            PUSH(w->arena, &body, ir_label(w->arena, e->labels[sequence.items[i]->order]));
            LAST(body)->vectorise = sequence.items[i]->may_vectorise;
            LAST(body)->rare = starts_cold_code(sequence.items[i]);
        }
        while (written < ends[i])
            PUSH(w->arena, &body, w->body.items[written++]);
    }
    EACH(i, w->failures)
        PUSH(w->arena, &body, w->failures.items[i]);
    if (LAST(sequence) == w->function->exit && w->failures.count == 0)
        body.count--; /* the return's jump, which has nothing to jump over */
    else if (e->end)
        PUSH(w->arena, &body, ir_label(w->arena, e->end));
    return body;
}

/* The copies for a phi need a block that leads nowhere else. */
static void split_critical_edges(Function *function)
{
    EACH_BLOCK(block, function->blocks)
        if (block->last->op != OP_JUMP)
            EACH(i, block->succs)
                if (is_phi(block->succs.items[i].block->first))
                    split_edge(function, block, i);
}

static int32_t stack_frames(ValueList frames)
{
    int32_t size = 0;
    EACH(i, frames) {
        const Frame *frame = frames.items[i]->frame;
        home_of(frames.items[i])->frame_offset = size + frame->above;
        size += frame->above + frame->below;
    }
    return size;
}

Fragment *export_function(Function *function, Namer *namer)
{
    Arena *arena = &function->program->scratch;
    split_critical_edges(function);
    find_loops(function);
    Procedure procedure = {.name = function->name, .exported = function->exported};
    procedure.frame = stack_frames(form_trees(function));
    coalesce_phis(function);
    Exporter e = {{function, arena, namer}, lay_out(function)};
    e.labels = NEW_ARRAY(arena, Label, function->blocks.count);
    EACH(i, function->params)
        PUSH(arena, &procedure.params, temp_of(&e.writer, function->params.items[i]));
    procedure.body = write_body(&e);
    procedure.tables = e.tables;
    Fragment fragment = {FRAGMENT_PROCEDURE, function->pos, function->symbol->label,
                         .procedure = procedure};
    return arena_copy(arena, &fragment, sizeof fragment);
}
