#include "blocks.h"

#include "base/map.h"

typedef struct {
    Arena *arena;
    BlockList blocks;
    Map by_label;
    BlockList to_visit;
} Builder;

static Block *open_block(Builder *b, Label label)
{
    Block *block = NEW(b->arena, Block);
    block->label = label;
    if (label)
        map_put(b->arena, &b->by_label, label, block);
    PUSH(b->arena, &b->blocks, block);
    return block;
}

static BlockEnd end_made_by(const IrStm *jump)
{
    if (jump->kind == IR_CJUMP)
        return END_BRANCH;
    return jump->jump.target->kind == IR_NAME ? END_GOTO : END_COMPUTED;
}

/* A label starts a block, and a jump ends one. */
static void cut(Builder *b, IrStmList statements)
{
    Block *open = open_block(b, NULL);
    EACH(i, statements) {
        IrStm *stm = statements.items[i];
        if (stm->kind == IR_LABEL || !open)
            open = open_block(b, stm->kind == IR_LABEL ? stm->label : NULL);
        if (stm->kind == IR_JUMP || stm->kind == IR_CJUMP) {
            open->end = end_made_by(stm);
            open->jump = stm;
            open = NULL;
        } else if (stm->kind != IR_LABEL) {
            PUSH(b->arena, &open->body, stm);
            if (ir_never_returns(stm)) {
                open->end = END_STOP;
                open = NULL;
            }
        }
    }
    open_block(b, NULL)->end = END_RETURN;
}

static void connect(Builder *b)
{
    EACH(i, b->blocks) {
        Block *block = b->blocks.items[i];
        if (block->end == END_BRANCH) {
            block->taken = map_get(&b->by_label, block->jump->cjump.if_true);
            block->next = map_get(&b->by_label, block->jump->cjump.if_false);
        } else if (block->end == END_GOTO && block->jump) {
            block->next = map_get(&b->by_label, block->jump->jump.target->label);
        } else if (block->end == END_GOTO) {
            block->next = b->blocks.items[i + 1];
        }
    }
}

/* A JUMP with a position is a statement of the source, which a debugger should stop at. */
static bool only_passes_on(const Block *block)
{
    return block->end == END_GOTO && block->body.count == 0 &&
           !(block->jump && block->jump->pos.line);
}

/* Where control ends up from here. Empty blocks on the way are pointed there too, so that no
 * chain is walked twice; `placed` marks the way, because the chain may be a circle. */
static Block *destination(Block *start)
{
    Block *end = start;
    for (; only_passes_on(end) && !end->placed; end = end->next)
        end->placed = true;
    for (Block *block = start; block->placed;) {
        Block *next = block->next;
        block->placed = false;
        block->next = end;
        block = next;
    }
    return end;
}

static void enter(Builder *b, Block *block)
{
    if (block->entries++ == 0)
        PUSH(b->arena, &b->to_visit, block);
}

static void enter_by_address(Builder *b, NameList labels)
{
    EACH(i, labels) {
        Block *block = map_get(&b->by_label, labels.items[i]);
        if (block) {
            block->addressed = true;
            enter(b, block);
        }
    }
}

static void count_entries(Builder *b, NameList addresses)
{
    enter(b, b->blocks.items[0]);
    enter_by_address(b, addresses);
    while (b->to_visit.count > 0) {
        Block *block = POP(&b->to_visit);
        if (block->next)
            enter(b, block->next = destination(block->next));
        if (block->taken)
            enter(b, block->taken = destination(block->taken));
        if (block->end == END_COMPUTED)
            enter_by_address(b, block->jump->jump.labels);
    }
}

BlockList basic_blocks(Arena *arena, IrStmList statements, NameList addresses)
{
    Builder b = {arena};
    cut(&b, statements);
    connect(&b);
    count_entries(&b, addresses);
    return b.blocks;
}
