/* Loop-invariant motion, from the inner loops outward. Whatever is harmless moves to the
 * preheader. So does a check, or a load that needs one, that the first round would reach before
 * anything that could fail or be seen. */
#include "ssa/motion.h"
#include "steps.h"

/* A hoisted value holds a register throughout the loop. Across calls that is not worth it for what
 * one load gives back, nor for arithmetic that only some rounds need. */
static bool is_worth_hoisting(const Loop *loop, const LoopWrites *writes, const Value *value)
{
    if (value->op == OP_LOAD)
        return !writes->always_calls;
    return !writes->calls || dominates(value->block, loop->latch);
}

static void hoist_from(Function *function, const Loop *loop)
{
    LoopWrites writes = find_loop_writes(function, loop);
    EACH_BLOCK(block, loop->blocks) {
        bool comes_first = block == loop->header;
        if (block->loop != loop)
            continue;
        EACH_VALUE(value, block) {
            bool moves = value->op == OP_CHECK
                             ? comes_first && has_invariant_args(loop, value, value->count)
                             : is_unchanging(loop, &writes, value) &&
                                   is_worth_hoisting(loop, &writes, value) &&
                                   (comes_first || safety_before(function, loop, value) == SAFE);
            if (moves)
                move_before(loop->preheader->last, value);
            else if (value->op == OP_CHECK || value->op == OP_CALL)
                comes_first = false;
        }
    }
}

void hoist_invariants(Function *function)
{
    LoopList loops = find_loops(function);
    for (int i = loops.count - 1; i >= 0; i--)
        hoist_from(function, loops.items[i]);
}
