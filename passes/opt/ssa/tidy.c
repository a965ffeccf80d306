/* Cleans up the shape of the graph after steps that fold branches or copy blocks. */
#include "ssa/flow.h"
#include "ssa/program.h"

bool remove_trivial_phi(Function *function, Value *phi)
{
    Value *only = phi;
    EACH_ARG(i, phi) {
        Value *arg = resolved(phi->args[i]);
        if (arg != phi && only != phi && arg != only)
            return false;
        only = arg == phi ? only : arg;
    }
    replace_value(function, phi, only);
    return true;
}

/* In a cycle with two entrances, a later block may still point at one whose dominator is cut. */
static bool may_be_reached(const Block *block)
{
    if (block->dominator->succs.count > 0)
        EACH(i, block->preds)
            if (!dominates(block, block->preds.items[i].block))
                return true;
    return false;
}

bool cut_if_unreached(Function *function, Block *block)
{
    if (block == function->entry || may_be_reached(block))
        return false;
    while (block->succs.count > 0)
        remove_edge(function, block, block->succs.count - 1);
    block->last->op = OP_STOP;
    return true;
}

/* Edges into a loop stay as they are: merging them could merge two loops. */
static bool only_forwards(const Block *block)
{
    if (first_after_phis(block)->op != OP_JUMP || block->is_header || block->preds.count == 0)
        return false;
    const Block *target = block->succs.items[0].block;
    return !target->is_header && target->preds.count > 1;
}

/* Such a block dominates no other, so only the phis of its successor can use its own. */
static void bypass(Function *function, Block *block)
{
    Edge end = block->succs.items[0];
    while (block->preds.count > 0) {
        int last = block->preds.count - 1;
        EACH_PHI(phi, end.block) {
            Value *arg = resolved(phi->args[end.index]);
            add_phi_arg(function, phi, arg->block == block ? arg->args[last] : arg);
        }
        Edge pred = block->preds.items[last];
        redirect_edge(function, pred.block, pred.index, end.block);
    }
    remove_edge(function, block, 0);
}

bool are_alike(Edge a, Edge b)
{
    if (a.block != b.block)
        return false;
    EACH_PHI(phi, a.block)
        if (resolved(phi->args[a.index]) != resolved(phi->args[b.index]))
            return false;
    return true;
}

static void absorb_successors(Function *function, Block *block)
{
    while (block->succs.count == 1 && block->succs.items[0].block->preds.count == 1) {
        Block *next = block->succs.items[0].block;
        if (next == block)
            return;
        EACH_PHI(phi, next)
            replace_value(function, phi, phi->args[0]);
        remove_terminator(function, block);
        move_tail(function, next->first, block);
    }
}

void tidy_blocks(Function *function)
{
    analyse_flow(function);
    EACH_BLOCK(block, function->blocks)
        EACH_PHI(phi, block)
            remove_trivial_phi(function, phi);
    /* Last to first, so that an edge moves once however many such blocks lie ahead of it. */
    for (int i = function->blocks.count - 1; i >= 0; i--) {
        Block *block = function->blocks.items[i];
        if (block->last->op == OP_BRANCH && are_alike(block->succs.items[0], block->succs.items[1]))
            keep_only_edge(function, block, 0);
        if (only_forwards(block))
            bypass(function, block);
    }
    EACH_BLOCK(block, function->blocks)
        absorb_successors(function, block);
    settle(function);
}
