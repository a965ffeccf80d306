/* Many calls only find that there is nothing to do: the tree is nil, the token is another. A
 * callee's first tests are copied ahead of each call, which is then made only if they do not lead
 * straight to the return. They change nothing, so it does no harm that the callee repeats them. */
#include "ssa/calls.h"
#include "ssa/splice.h"
#include "steps.h"

enum { MAX_EARLY_SIZE = 16 };

static bool only_looks(const Block *block)
{
    EACH_VALUE(value, block) {
        if (value->op == OP_STORE || value->op == OP_CALL || value->op == OP_SWITCH)
            return false;
        EACH_ARG(i, value)
            if (value->args[i]->op == OP_FRAME)
                return false;
    }
    EACH(i, block->succs)
        if (block->succs.items[i].block->order <= block->order)
            return false;
    return !block->is_header || block->order == 1; /* the loop of a tail call */
}

static bool any_is_stamped(EdgeList edges, int stamp)
{
    EACH(i, edges)
        if (edges.items[i].block->stamp == stamp)
            return true;
    return false;
}

/* The blocks on the ways from the entry to the return that only look. */
static BlockList early_blocks(Function *function)
{
    int reached = new_stamp(function->program);
    int returns = new_stamp(function->program);
    EACH_BLOCK(block, function->blocks)
        if ((block == function->entry || any_is_stamped(block->preds, reached)) &&
            only_looks(block))
            block->stamp = reached;
    BlockList early = {0};
    for (int i = function->blocks.count - 1; i >= 0; i--) {
        Block *block = function->blocks.items[i];
        if (block->stamp == reached &&
            (block == function->exit || any_is_stamped(block->succs, returns))) {
            block->stamp = returns;
            PUSH(&function->program->scratch, &early, block);
        }
    }
    return early;
}

void copy_early_exits(Program *program)
{
    FunctionList functions = build_call_graph(program);
    BlockList *early = NEW_ARRAY(&program->scratch, BlockList, functions.count);
    EACH(i, functions)
        early[i] = early_blocks(functions.items[i]);
    EACH(i, functions) {
        ValueList calls = functions.items[i]->node->calls;
        for (int c = calls.count - 1; c >= 0; c--) {
            const Function *callee = called_function(calls.items[c]);
            BlockList blocks = early[callee->node->order];
            int size = blocks.count < MAX_EARLY_SIZE ? blocks_size(blocks) : 0;
            if (size > 0 && size <= MAX_EARLY_SIZE &&
                afford_growth(program, &program->inlining_growth, size))
                inline_part(functions.items[i], calls.items[c], callee, blocks);
        }
    }
}
