#include "ssa/stretches.h"

#include "ssa/memory.h"

bool may_collect(const Value *value)
{
    return value->op == OP_CALL && call_effects(value)->collects;
}

/* The stretch in which all the edges from earlier blocks arrive; 0 if there is no such one. */
static int stretch_before(const Block *block)
{
    int stretch = 0;
    EACH(i, block->preds) {
        const Block *pred = block->preds.items[i].block;
        if (pred->order >= block->order)
            continue;
        if (stretch != 0 && stretch != pred->last->stretch)
            return 0;
        stretch = pred->last->stretch;
    }
    return stretch;
}

/* Stamps after `start` are of this search, and one for each block is set aside. So a second round
 * need only mend the blocks whose first stretch has changed, up to their first call. */
static void number_block(Function *function, Block *block, int stretch, int start)
{
    stretch = stretch != 0 ? stretch : start + 1 + block->order;
    EACH_VALUE(value, block) {
        if (value->stretch == stretch)
            return;
        value->stretch = stretch;
        if (may_collect(value) || (function->piles_up && called_function(value))) {
            if (value->next->stretch > start)
                return;
            stretch = new_stamp(function->program);
        }
    }
}

/* Stamps the headers that a cycle comes back to in another stretch. Says whether there were any. */
static bool find_interrupted(const Function *function, int interrupted)
{
    bool found = false;
    EACH_BLOCK(block, function->blocks)
        for (int i = 0; block->is_header && block->stamp != interrupted && i < block->preds.count;
             i++)
            if (block->preds.items[i].block->last->stretch != block->first->stretch) {
                block->stamp = interrupted;
                found = true;
            }
    return found;
}

/* A cycle is taken to stay within the stretch that enters it, until that proves wrong. */
void find_stretches(Function *function)
{
    int interrupted = new_stamp(function->program);
    function->program->stamps += function->blocks.count;
    do {
        EACH_BLOCK(block, function->blocks)
            number_block(function, block, block->stamp == interrupted ? 0 : stretch_before(block),
                         interrupted);
    } while (find_interrupted(function, interrupted));
}

/* What is loaded, passed or returned was whole. A phi or a select may choose a partial result. */
static bool may_be_partial(const Value *value)
{
    return value->op >= OP_PENDING && value->op <= OP_SELECT;
}

bool may_prolong(const Value *value, const Value *from, const Value *to)
{
    return !may_be_partial(value) || (from->stretch != 0 && from->stretch == to->stretch);
}

bool costs_stack(const Function *function, const Value *from, const Value *to)
{
    return function->piles_up && from->stretch != to->stretch;
}

bool loop_costs_stack(const Function *function, const Loop *loop)
{
    return function->piles_up && makes_calls(loop);
}
