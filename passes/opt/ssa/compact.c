#include "ssa/compact.h"

enum { KEPT_PER_MADE = 8 };

static EdgeList move_edges(Arena *arena, EdgeList edges)
{
    Edge *items = arena_copy(arena, edges.items, (size_t)edges.count * sizeof(Edge));
    return (EdgeList){items, edges.count, edges.count};
}

/* Each value is replaced by its copy. */
static Block *move_block(Function *function, const Block *old)
{
    Arena *arena = &function->program->flow;
    Block *block = arena_copy(arena, old, sizeof *old);
    block->preds = move_edges(arena, old->preds);
    block->succs = move_edges(arena, old->succs);
    block->first = block->last = NULL;
    block->may_call = false;
    EACH_VALUE(value, old) {
        value->replacement = clone_value(function, value);
        append_value(block, value->replacement);
        block->last->stretch = value->stretch;
    }
    return block;
}

static void follow_move(const Function *function, Block **block)
{
    if (*block)
        *block = function->blocks.items[(*block)->order];
}

static void move_function(Function *function)
{
    EACH(i, function->blocks)
        function->blocks.items[i] = move_block(function, function->blocks.items[i]);
    EACH_BLOCK(block, function->blocks) {
        EACH(i, block->preds)
            follow_move(function, &block->preds.items[i].block);
        EACH(i, block->succs)
            follow_move(function, &block->succs.items[i].block);
        follow_move(function, &block->dominator);
        EACH_VALUE(value, block)
            resolve_args(value);
    }
    follow_move(function, &function->entry);
    follow_move(function, &function->exit);
}

void compact_program(Program *program)
{
    if (program->values_made <= program->values_kept / KEPT_PER_MADE)
        return;
    Arena old_code = program->code;
    Arena old_flow = program->flow;
    program->code = program->flow = (Arena){0};
    program->values_made = 0;
    EACH(i, program->functions)
        move_function(program->functions.items[i]);
    program->values_kept = program->values_made;
    program->values_made = 0;
    arena_free(&old_code);
    arena_free(&old_flow);
}
