/* The final order of the blocks. Reverse postorder already has each loop in one piece and the
 * likelier way next. What remains is to take rare blocks out of line, to turn any loop that
 * ends in a jump so that it ends in its test, and to spare the other jumps to that test. */
#include "x86/finish/finish.h"

enum { MAX_COPIED_TEST = 4 };

static void reverse(Block **first, Block **end)
{
    for (; first < --end; first++) {
        Block *block = *first;
        *first = *end;
        *end = block;
    }
}

static bool leaves(const Loop *loop, const Block *block)
{
    return block->loop == loop && terminator(block)->op == OP_BRANCH &&
           (!loop_holds(loop, block->successors.items[0]) ||
            !loop_holds(loop, block->successors.items[1])) &&
           !block_fails(block->successors.items[0]) && !block_fails(block->successors.items[1]);
}

/* header ... test | rest  becomes  rest | header ... test: one jump on entry, none each round. */
static void rotate(Code *code, const Loop *loop)
{
    Block **first = code->blocks.items + loop->first;
    Block **end = first + loop->size;
    if (terminator(end[-1])->op != OP_JUMP || end[-1]->successors.items[0] != *first)
        return;
    Block **rest = end;
    while (rest > first && !leaves(loop, rest[-1]))
        rest--;
    if (rest == first || terminator(*rest)->op == OP_JUMP_INDIRECT) /* few rounds come that way */
        return;
    reverse(first, rest);
    reverse(rest, end);
    reverse(first, end);
}

static bool is_out_of_line(const Block *block)
{
    return block->index > 0 && (block->is_rare || block_fails(block));
}

/* A jump to a short test that will most likely jump again is replaced by a copy of the test. */
static void copy_test(Code *code, Block *block)
{
    if (terminator(block)->op != OP_JUMP || is_out_of_line(block) || code->is_debugged)
        return;
    const Block *test = block->successors.items[0];
    if (test->index == block->index + 1 || terminator(test)->op != OP_BRANCH ||
        test->instructions.count > MAX_COPIED_TEST || block_calls(test) ||
        test->loop != block->loop)
        return;
    const Block *likely = test->successors.items[test->taken < 0.5F];
    if (likely->index != test->index + 1 || likely->index == block->index + 1)
        replace_jump_by_copy(code, block);
}

void lay_out_blocks(Code *code)
{
    EACH(i, code->loops) {
        const Loop *loop = code->loops.items[i];
        if (loop->parent) {
            rotate(code, loop);
            code->blocks.items[loop->first]->is_aligned = loop->height == 1;
        }
    }
    BlockList placed = {0};
    EACH(i, code->blocks)
        if (!is_out_of_line(code->blocks.items[i]))
            PUSH(code->arena, &placed, code->blocks.items[i]);
    EACH(i, code->blocks)
        if (is_out_of_line(code->blocks.items[i]))
            PUSH(code->arena, &placed, code->blocks.items[i]);
    code->blocks = placed;
    EACH(i, code->blocks)
        code->blocks.items[i]->index = i;
    EACH(i, code->blocks)
        copy_test(code, code->blocks.items[i]);
}
