/* Orders basic blocks in traces: sequences in which each block runs on into the next.
 *
 * Any order is correct. A translator has already put the test of a loop at its bottom and the arms
 * of an `if` before their join, so a trace follows a jump only to a block that has no other way
 * in, and otherwise the original order stands. Blocks that end the program, which are nearly
 * always failed checks, go last, out of the way of the code that passes them. */
#include "traces.h"

typedef struct {
    Arena *arena;
    Namer *labels;
    BlockList order;
} Scheduler;

static bool is_cold(const Block *block)
{
    return block->end == END_STOP || block->end == END_RETURN;
}

static void follow_trace(Scheduler *s, Block *block)
{
    do {
        block->placed = true;
        PUSH(s->arena, &s->order, block);
        block = block->end == END_GOTO ? block->next : NULL;
    } while (block && !block->placed && block->entries == 1 && block->end != END_RETURN);
}

static void choose_order(Scheduler *s, BlockList blocks)
{
    follow_trace(s, blocks.items[0]);
    for (int cold = 0; cold <= 1; cold++) {
        EACH(i, blocks) {
            Block *block = blocks.items[i];
            if (block->entries > 0 && !block->placed && is_cold(block) == cold)
                follow_trace(s, block);
        }
    }
}

static Label target(Scheduler *s, Block *block)
{
    block->targeted = true;
    if (!block->label)
        block->label = namer_fresh(s->labels, "L");
    return block->label;
}

/* Makes the false side of a CJUMP the block that follows: by negating the test if the true side
 * follows, and if neither does, through a new block that holds only a JUMP. */
static void finish_branch(Scheduler *s, Block *block, const Block *following)
{
    IrStm *cjump = block->jump;
    bool negate = block->taken == following && block->next != following;
    Block *if_true = negate ? block->next : block->taken;
    Block *if_false = negate ? block->taken : block->next;
    if (negate)
        cjump->cjump.op = relop_negated(cjump->cjump.op);
    cjump->cjump.if_true = target(s, if_true);
    cjump->cjump.if_false =
        if_false == following ? target(s, if_false) : namer_fresh(s->labels, "L");
    PUSH(s->arena, &block->body, cjump);
    if (if_false != following) {
        PUSH(s->arena, &block->body, ir_label(s->arena, cjump->cjump.if_false));
        PUSH(s->arena, &block->body, ir_jump(s->arena, target(s, if_false)));
    }
}

/* Ends the block with the jump that it needs in front of `following`. */
static void finish(Scheduler *s, Block *block, const Block *following)
{
    switch (block->end) {
    case END_GOTO:
        if (block->next != following) {
            PUSH(s->arena, &block->body, ir_jump(s->arena, target(s, block->next)));
            LAST(block->body)->pos = block->jump ? block->jump->pos : NO_POS;
        }
        break;
    case END_BRANCH:
        finish_branch(s, block, following);
        break;
    case END_COMPUTED:
        PUSH(s->arena, &block->body, block->jump);
        break;
    case END_STOP:
    case END_RETURN:
        break;
    }
}

IrStmList schedule_traces(Arena *arena, Namer *labels, BlockList blocks)
{
    Scheduler s = {arena, labels};
    choose_order(&s, blocks);
    const Block past_the_end = {0};
    EACH(i, s.order)
        finish(&s, s.order.items[i], i + 1 < s.order.count ? s.order.items[i + 1] : &past_the_end);
    IrStmList result = {0};
    EACH(i, s.order) {
        const Block *block = s.order.items[i];
        if (block->targeted || block->addressed)
            PUSH(arena, &result, ir_label(arena, block->label));
        EACH(j, block->body)
            PUSH(arena, &result, block->body.items[j]);
    }
    return result;
}
