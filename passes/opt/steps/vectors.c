/* Marks the loops that a back end might vectorise: innermost, expected to run, and without calls.
 * The mark states no fact, so it cannot become wrong; the back end checks all that it needs. */
#include "ssa/affine.h"
#include "steps.h"

static bool is_counted(const Loop *loop)
{
    ExitTests tests = exit_tests(loop);
    EACH(i, tests)
        if (is_affine(loop, tests.items[i].stays.left) &&
            is_affine(loop, tests.items[i].stays.right))
            return true;
    return false;
}

void mark_vector_loops(Function *function)
{
    LoopList loops = find_loops(function);
    EACH(i, loops) {
        const Loop *loop = loops.items[i];
        loop->header->may_vectorise = is_innermost(loop) && !makes_calls(loop) && is_counted(loop);
    }
}
