/* A loop that is tested at the top, such as one made from a tail call, gets a copy of that test on
 * the way in. The body becomes the header, so what is hoisted from it costs nothing when there are
 * no rounds, and a procedure can return from its base case before it saves any register. */
#include "ssa/copy.h"
#include "ssa/loops.h"
#include "steps.h"

enum { MAX_TEST_SIZE = 4 };

/* In a `for` loop the header holds the body too, and little is left after its test. */
static bool is_tested_at_top(Loop *loop)
{
    ExitTests tests = exit_tests(loop);
    if (tests.count == 0 || tests.items[0].block != loop->header)
        return false;
    int size = blocks_size(only_block(&loop->header));
    return size <= MAX_TEST_SIZE && blocks_size(loop->blocks) > size + 2;
}

void invert_loops(Function *function)
{
    Twins twins = {function};
    LoopList loops = find_loops(function);
    EACH(i, loops) {
        Loop *loop = loops.items[i];
        if (!is_tested_at_top(loop))
            continue;
        Copier copier = {function};
        copy_blocks(&copier, only_block(&loop->header));
        enter_copy(&copier, (Edge){loop->preheader, 0});
        add_twins(&twins, &copier, only_block(&loop->header));
    }
    if (function->analysed)
        return;
    repair_twins(&twins);
    tidy_blocks(function);
}
