/* Blocks keep the order of the source, with three changes: the blocks of a loop stand together
 * and end with its test, the return comes after them all, and what should not run comes last. */
#include "export/layout.h"

#include "export/homes.h"
#include "ssa/program.h"

typedef struct {
    Function *function;
    Layout layout;
    int placed; /* a stamp */
} Planner;

static bool is_empty(const Block *block)
{
    if (first_after_phis(block)->op != OP_JUMP || block->is_header || !block->dominator)
        return false;
    Edge end = block->succs.items[0];
    EACH_PHI(phi, end.block)
        if (needs_copy(phi, end.index))
            return false;
    return true;
}

static void find_destinations(Planner *p)
{
    BlockList blocks = p->function->blocks;
    Block **destinations = arena_copy(&p->function->program->scratch, blocks.items,
                                      (size_t)blocks.count * sizeof(Block *));
    for (int i = blocks.count - 1; i >= 0; i--)
        if (is_empty(blocks.items[i]))
            destinations[i] = destinations[blocks.items[i]->succs.items[0].block->order];
    p->layout.destinations = destinations;
}

Block *destination(const Layout *layout, const Block *block, int successor)
{
    return layout->destinations[block->succs.items[successor].block->order];
}

static void place(Planner *p, Block *block)
{
    if (block->stamp != p->placed && p->layout.destinations[block->order] == block)
        PUSH(&p->function->program->scratch, &p->layout.sequence, block);
    block->stamp = p->placed;
}

static void reverse(Block **first, Block **last)
{
    for (; first < last; first++, last--) {
        Block *block = *first;
        *first = *last;
        *last = block;
    }
}

static int count_ways_back(const Planner *p, const Loop *loop, int start)
{
    int count = 0;
    for (int i = start; i < p->layout.sequence.count; i++) {
        const Block *block = p->layout.sequence.items[i];
        EACH(successor, block->succs)
            count += destination(&p->layout, block, successor) == loop->header;
    }
    return count;
}

/* If the loop ends with its only jump to the top, the blocks after its last test move to the front,
 * and fall into the header. The loop is then entered by a jump, but no round makes one. */
static void rotate(Planner *p, const Loop *loop, int start)
{
    Block **blocks = p->layout.sequence.items;
    int last = p->layout.sequence.count - 1;
    ExitTests tests = exit_tests(loop);
    if (last <= start || blocks[last]->last->op != OP_JUMP || tests.count == 0 ||
        count_ways_back(p, loop, start) > 1)
        return;
    int test = last;
    while (test >= start && blocks[test] != tests.items[0].block)
        test--;
    if (test < start)
        return;
    reverse(blocks + start, blocks + test);
    reverse(blocks + test + 1, blocks + last);
    reverse(blocks + start, blocks + last);
}

static bool is_cold(const Block *block)
{
    return block->dominator && (block->cold || block->last->op == OP_STOP);
}

/* Places the blocks of `loop`, or of the whole function if that is NULL. */
static void place_all(Planner *p, const Loop *loop, BlockList blocks, bool cold_too)
{
    EACH_BLOCK(block, blocks) {
        if (block->stamp == p->placed || (is_cold(block) && !cold_too))
            continue;
        if (block->loop && block->loop != loop && block->loop->header == block) {
            int start = p->layout.sequence.count;
            place_all(p, block->loop, block->loop->blocks, is_cold(block));
            rotate(p, block->loop, start);
        } else if (block != p->function->exit) {
            place(p, block);
        }
    }
}

Layout lay_out(Function *function)
{
    Planner p = {function, .placed = new_stamp(function->program)};
    find_destinations(&p);
    place_all(&p, NULL, function->blocks, false);
    if (function->exit)
        place(&p, function->exit);
    place_all(&p, NULL, function->blocks, true);
    return p.layout;
}
