/* Shapes small conditionals so that the back end can use a conditional move in place of a branch
 * that may be hard to predict. If all arms end by storing to one word, they only choose the value,
 * and the store follows them. A test of a lower and an upper bound becomes a single test. */
#include "ssa/flow.h"
#include "ssa/fold.h"
#include "ssa/memory.h"
#include "ssa/range.h"
#include "steps.h"

/* Arithmetic after the store does not care when it happens. */
static Value *final_store(const Block *arm)
{
    Value *value = arm->last->previous;
    while (value && value->op == OP_BINARY)
        value = value->previous;
    return arm->last->op == OP_JUMP && value && value->op == OP_STORE ? value : NULL;
}

static bool all_store_alike(const Block *merge)
{
    const Value *first = final_store(merge->preds.items[0].block);
    EACH(i, merge->preds) {
        const Value *store = final_store(merge->preds.items[i].block);
        if (!store || !same_address(store, first))
            return false;
    }
    return true;
}

static void sink_stores(Function *function, Block *merge)
{
    Value *stored = new_phi(function, merge);
    Value *store = NULL;
    EACH(i, merge->preds) {
        store = final_store(merge->preds.items[i].block);
        add_phi_arg(function, stored, store->args[STORED]);
        remove_value(store);
    }
    insert_before(first_after_phis(merge), new_store_like(function, store, stored));
}

/* The values of x for which `x op constant` holds; ANY_WORD if that is not one side of a bound. */
static Range admitted(Condition c)
{
    if (!is_constant(c.right))
        return ANY_WORD;
    int64_t bound = c.right->constant;
    if (c.op == REL_LT || c.op == REL_LE)
        return (Range){INT32_MIN, bound - (c.op == REL_LT)};
    return c.op == REL_GT || c.op == REL_GE ? (Range){bound + (c.op == REL_GT), INT32_MAX}
                                            : ANY_WORD;
}

/* low <= x & x <= high is x - low <= high - low, unsigned. `block` makes the second test. */
static void join_bounds(Function *function, Block *block, Condition first, int inside)
{
    Edge way = block->preds.items[0];
    Condition second = condition_on_edge(block, inside);
    Range a = admitted(first);
    Range b = admitted(second);
    Range both = {a.low > b.low ? a.low : b.low, a.high < b.high ? a.high : b.high};
    if (first.left != second.left || both.low == INT32_MIN || both.high == INT32_MAX ||
        both.low > both.high ||
        !are_alike(way.block->succs.items[!way.index], block->succs.items[!inside]))
        return;
    Cursor at = {function, block->last};
    Value *distance = binary(at, BIN_MINUS, first.left, number(at, (int32_t)both.low));
    set_condition(block->last, (Condition){inside == 0 ? REL_ULE : REL_UGT, distance,
                                           number(at, (int32_t)(both.high - both.low))});
    keep_only_edge(function, way.block, way.index);
}

void empty_arms(Function *function)
{
    EACH_BLOCK(block, function->blocks) {
        Condition first;
        for (int inside = 0; inside < 2; inside++)
            if (block->first->op == OP_BRANCH && entry_condition(block, &first))
                join_bounds(function, block, first, inside);
    }
    tidy_blocks(function);
    EACH_BLOCK(block, function->blocks)
        while (block->preds.count > 1 && !block->is_header && all_store_alike(block))
            sink_stores(function, block);
}
