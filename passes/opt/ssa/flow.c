/* Dominators by the iteration of Cooper, Harvey and Kennedy, over a reverse postorder. */
#include "ssa/flow.h"

#include "ssa/program.h"

/* Successor 0 is entered first, so that successor 1, the one fallen into, ends up next. */
static BlockList reverse_postorder(Function *function, int stamp)
{
    Arena *scratch = &function->program->scratch;
    BlockList order = {0};
    EdgeList path = {0};
    function->entry->stamp = stamp;
    PUSH(scratch, &path, (Edge){function->entry, 0});
    while (path.count > 0) {
        Edge *top = &LAST(path);
        if (top->index == top->block->succs.count) {
            PUSH(scratch, &order, POP(&path).block);
            continue;
        }
        Block *next = top->block->succs.items[top->index++].block;
        if (next->stamp != stamp) {
            next->stamp = stamp;
            next->dominator = NULL;
            PUSH(scratch, &path, (Edge){next, 0});
        }
    }
    for (int low = 0, high = order.count - 1; low < high; low++, high--) {
        Block *block = order.items[low];
        order.items[low] = order.items[high];
        order.items[high] = block;
    }
    return order;
}

/* A block that was reached has that stamp, or a later one. */
static void drop_unreached_preds(Function *function, Block *block, int reached)
{
    for (int i = block->preds.count - 1; i >= 0; i--) {
        Edge pred = block->preds.items[i];
        if (pred.block->stamp < reached)
            remove_edge(function, pred.block, pred.index);
    }
}

/* Blocks already passed are stamped, so many predecessors do not climb the same long chain. */
static Block *common_dominator(Function *function, Block *block)
{
    int passed = new_stamp(function->program);
    Block *common = NULL;
    EACH(i, block->preds) {
        Block *other = block->preds.items[i].block;
        if (!other->dominator && other != function->entry) {
            block->is_header = true;
            continue;
        }
        common = common ? common : other;
        while (other && common && other != common && other->stamp != passed) {
            Block **deeper = other->order > common->order ? &other : &common;
            (*deeper)->stamp = passed;
            *deeper = (*deeper)->dominator;
        }
    }
    return common;
}

/* The first round sees only the edges that go forward. Returns the headers. */
static BlockList first_round(Function *function, BlockList order, int reached)
{
    BlockList headers = {0};
    EACH(i, order) {
        Block *block = order.items[i];
        drop_unreached_preds(function, block, reached);
        block->order = i;
        block->is_header = false;
        block->dominator = common_dominator(function, block);
        if (block->is_header)
            PUSH(&function->program->scratch, &headers, block);
    }
    return headers;
}

static bool improve_dominators(Function *function, BlockList blocks)
{
    bool changed = false;
    EACH_BLOCK(block, blocks) {
        Block *dominator = common_dominator(function, block);
        changed |= dominator != block->dominator;
        block->dominator = dominator;
    }
    return changed;
}

/* The edges that go back change nothing, unless a cycle has two entrances. */
static void find_dominators(Function *function, BlockList order, int reached)
{
    bool changed = improve_dominators(function, first_round(function, order, reached));
    while (changed)
        changed = improve_dominators(function, order);
}

static void number_in_preorder(Function *function, BlockList order)
{
    int *descendants = NEW_ARRAY(&function->program->scratch, int, order.count);
    for (int i = order.count - 1; i > 0; i--)
        descendants[order.items[i]->dominator->order] += descendants[i] + 1;
    function->blocks.count = 0;
    EACH_BLOCK(block, order)
        PUSH(&function->program->arena, &function->blocks, block);
    /* `last_dominated` grows as each child takes the numbers for its subtree. */
    function->entry->last_dominated = 0;
    for (int i = 1; i < order.count; i++) {
        Block *block = order.items[i];
        block->order = block->last_dominated = block->dominator->last_dominated + 1;
        block->dominator->last_dominated += descendants[i] + 1;
        function->blocks.items[block->order] = block;
    }
}

void analyse_flow(Function *function)
{
    if (function->analysed)
        return;
    int reached = new_stamp(function->program);
    BlockList order = reverse_postorder(function, reached);
    if (function->exit && function->exit->stamp != reached)
        function->exit = NULL;
    find_dominators(function, order, reached);
    number_in_preorder(function, order);
    function->analysed = true;
}
