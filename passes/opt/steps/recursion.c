/* A small recursive procedure is inlined into itself. Each such unfolding saves the calls of one
 * level in so many, and with them most calls that would only find that they have nothing to do. */
#include "ssa/copy.h"
#include "ssa/flow.h"
#include "ssa/splice.h"
#include "steps.h"

enum { MAX_UNFOLDED_SIZE = 160, MAX_UNFOLDINGS = 3 };

static ValueList calls_of_itself(Function *function)
{
    ValueList calls = {0};
    EACH_BLOCK(block, function->blocks)
        EACH_CALL(value, block)
            if (called_function(value) == function)
                PUSH(&function->program->scratch, &calls, value);
    return calls;
}

/* A copy of the function as it is now, on the same parameters. */
static Function snapshot(Function *function)
{
    Copier copier = {function};
    copy_blocks(&copier, function->blocks);
    Function copy = *function;
    copy.blocks = (BlockList){0};
    EACH_BLOCK(block, function->blocks)
        PUSH(&function->program->scratch, &copy.blocks, copied_block(&copier, block));
    copy.entry = copied_block(&copier, function->entry);
    copy.exit = copied_block(&copier, function->exit);
    return copy;
}

/* The loop that `tails` makes starts right at the entry; any other dwarfs the cost of a call. */
static bool has_loop_of_its_own(const Function *function)
{
    EACH_BLOCK(block, function->blocks)
        if (block->is_header && (block->order > 1 || function->entry->first->op != OP_JUMP))
            return true;
    return false;
}

/* The unfolded frame must serve as many levels as it has room for. It would not if the recursion
 * went round by another procedure, or if calls side by side each had memory in it. */
static bool would_waste_stack(const Function *function, int calls)
{
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block) {
            const Function *callee = called_function(value);
            if (callee && callee != function && callee->piles_up)
                return true;
            EACH_ARG(i, value)
                if (value->args[i]->op == OP_FRAME && calls > 1)
                    return true;
        }
    return false;
}

void unfold_recursion(Function *function)
{
    Program *program = function->program;
    ValueList calls = calls_of_itself(function);
    int size = calls.count > 0 ? blocks_size(function->blocks) : 0;
    if (size == 0 || size > MAX_UNFOLDED_SIZE / 2 || !function->exit ||
        !frame_fits(function, function) || has_loop_of_its_own(function) ||
        would_waste_stack(function, calls.count))
        return;
    Function original = snapshot(function);
    int total = size;
    for (int level = 0; level < MAX_UNFOLDINGS; level++) {
        total += calls.count * size;
        if (total > MAX_UNFOLDED_SIZE ||
            !afford_growth(program, &program->inlining_growth, calls.count * size))
            break;
        for (int i = calls.count - 1; i >= 0; i--)
            inline_copy(function, calls.items[i], &original);
        tidy_blocks(function);
        calls = calls_of_itself(function);
    }
}
