/* Tidying the graph: no jumps to jumps, and no block boundary without a reason. */
#include "x86/flow/flow.h"

/* Drops repeats from the successors, and tells whether an earlier jump has one of them too. */
static bool claim_landings(Block *jump, Block **owners)
{
    bool is_shared = false;
    int kept = 0;
    EACH(i, jump->successors) {
        Block *landing = jump->successors.items[i];
        if (owners[landing->label] == jump)
            continue;
        is_shared = is_shared || owners[landing->label];
        owners[landing->label] = jump;
        jump->successors.items[kept++] = landing;
    }
    jump->successors.count = kept;
    return is_shared;
}

/* Values must be in the same places however a landing is reached, so if two jumps share one, all
 * go through a single dispatching block. */
void merge_indirect_jumps(Code *code)
{
    if (code->landings.count == 0)
        return;
    Block **owners = NEW_ARRAY(code->scratch, Block *, code->label_count);
    BlockList jumps = {0};
    bool is_shared = false;
    EACH(i, code->blocks) {
        Block *block = code->blocks.items[i];
        if (terminator(block)->op == OP_JUMP_INDIRECT) {
            PUSH(code->arena, &jumps, block);
            is_shared = claim_landings(block, owners) || is_shared;
        }
    }
    if (!is_shared)
        return;
    Block *dispatch = new_block(code);
    Operand target = new_value(code);
    append(code, &dispatch->instructions,
           (Instruction){OP_JUMP_INDIRECT, .dst = new_value(code), .a = target});
    EACH(i, code->landings)
        if (owners[code->landings.items[i]->label])
            PUSH(code->arena, &dispatch->successors, code->landings.items[i]);
    EACH(i, jumps) {
        Instruction *jump = terminator(jumps.items[i]);
        jump->op = OP_MOVE;
        jump->dst = target;
        end_with_jump(code, jumps.items[i], dispatch, jump->pos);
    }
}

static bool is_empty(const Block *block)
{
    return block->instructions.items[0]->op == OP_JUMP;
}

/* Where a chain of empty blocks leads. Each link is pointed there, so no chain is walked twice; a
 * cycle, which `walked` reveals, becomes a block that jumps to itself. */
static Block *destination(Block *block, const Block **walked)
{
    Block *end = block;
    for (; is_empty(end) && walked[end->label] != block; end = end->successors.items[0])
        walked[end->label] = block;
    for (Block *link = block; walked[link->label] == block;) {
        Block *next = link->successors.items[0];
        walked[link->label] = NULL;
        link->successors.items[0] = end;
        link = next;
    }
    return end;
}

static void thread_jumps(Code *code)
{
    const Block **walked = NEW_ARRAY(code->scratch, const Block *, code->label_count);
    EACH(i, code->blocks) {
        Block *block = code->blocks.items[i];
        Block **successors = block->successors.items;
        if (terminator(block)->op == OP_JUMP_INDIRECT)
            continue;
        EACH(k, block->successors)
            successors[k] = destination(successors[k], walked);
        if (block->successors.count == 2 && successors[0] == successors[1]) {
            terminator(block)->op = OP_JUMP;
            block->successors.count = 1;
        }
    }
}

static void absorb(Code *code, Block *block, const Block *next)
{
    block->instructions.count--;
    EACH(i, next->instructions)
        PUSH(code->arena, &block->instructions, next->instructions.items[i]);
    block->successors = next->successors;
    block->taken = next->taken;
}

static bool join_blocks(Code *code)
{
    bool joined = false;
    EACH(i, code->blocks) {
        Block *block = code->blocks.items[i];
        while (block->successors.count == 1 && terminator(block)->op == OP_JUMP &&
               block->successors.items[0]->predecessors.count == 1) {
            Block *next = block->successors.items[0];
            absorb(code, block, next);
            next->successors = (BlockList){0};
            joined = true;
        }
    }
    return joined;
}

void simplify_flow(Code *code)
{
    thread_jumps(code);
    order_blocks(code);
    if (join_blocks(code))
        order_blocks(code);
}
