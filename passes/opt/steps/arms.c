/* Shapes small conditionals so that the back end can use a conditional move in place of a branch
 * that may be hard to predict. If all arms end by storing to one word, they only choose the value,
 * and the store follows them. What both arms start by doing is done ahead of them. A test of a
 * lower and an upper bound becomes a single test. */
#include "ssa/flow.h"
#include "ssa/fold.h"
#include "ssa/memory.h"
#include "ssa/range.h"
#include "steps.h"

enum { MAX_ARM_SIZE = 16 };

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

static bool is_small_arm(const Block *arm)
{
    int size = 0;
    EACH_VALUE(value, arm)
        if (value->op == OP_CALL || ++size > MAX_ARM_SIZE)
            return false;
    return arm->preds.count == 1 && arm->last->op == OP_JUMP;
}

static bool is_diamond(const Block *head)
{
    if (head->last->op != OP_BRANCH)
        return false;
    const Block *a = head->succs.items[0].block;
    const Block *b = head->succs.items[1].block;
    return is_small_arm(a) && is_small_arm(b) && a->succs.items[0].block == b->succs.items[0].block;
}

/* Whether it could be the first thing that its arm does. */
static bool can_lead(Value *value)
{
    resolve_args(value);
    EACH_ARG(i, value)
        if (value->args[i]->block == value->block)
            return false;
    if (value->op == OP_BINARY || value->op == OP_SELECT)
        return !may_divide_by_zero(value);
    for (const Value *earlier = value->previous; earlier; earlier = earlier->previous)
        if (earlier->op == OP_CHECK || earlier->op == OP_STORE)
            return false;
    return value->op == OP_LOAD || value->op == OP_CHECK;
}

static bool does_same(const Value *a, const Value *b)
{
    if (a->op != b->op || a->count != b->count)
        return false;
    EACH_ARG(i, a)
        if (a->args[i] != b->args[i])
            return false;
    if (a->op == OP_LOAD)
        return same_address(a, b) && a->access.region == b->access.region;
    return a->op == OP_BINARY ? a->binop == b->binop : a->relop == b->relop;
}

static Block *failing_block(Function *function, Value *check)
{
    Block *block = new_block(function);
    append_value(block, new_value(function, OP_STOP, 0, check->pos));
    move_before(block->last, check);
    become_failure(check);
    return block;
}

/* Each check reports its own position, so when they fail the branch is made after all. Returns the
 * block that now ends in the branch. */
static Block *check_ahead(Function *function, Block *head, Value *first, Value *second)
{
    Condition passes = condition_of(first);
    Block *failed = new_block(function);
    Block *passed = new_block(function);
    Block *if_true = failing_block(function, first);
    end_with_branch(function, failed, condition_of(head->last), if_true,
                    failing_block(function, second), head->last->pos);
    move_tail(function, head->last, passed);
    end_with_branch(function, head, passes, passed, failed, first->pos);
    failed->cold = true;
    passed->cold = head->cold;
    return passed;
}

static Value *leading_twin(const Block *arm, const Value *value)
{
    EACH_VALUE(twin, arm)
        if (can_lead(twin) && does_same(value, twin))
            return twin;
    return NULL;
}

/* Returns the block that now ends in the branch. */
static Block *hoist_twins(Function *function, Block *head)
{
    const Block *arm = head->succs.items[0].block;
    const Block *other = head->succs.items[1].block;
    EACH_VALUE(value, arm) {
        Value *twin = can_lead(value) ? leading_twin(other, value) : NULL;
        if (twin && value->op != OP_CHECK) {
            move_before(head->last, value);
            replace_value(function, twin, value);
        } else if (twin && failure_ends_program(value)) {
            head = check_ahead(function, head, value, twin);
        }
    }
    return head;
}

static Value *leading_field(const Function *function, const Block *arm)
{
    EACH_VALUE(value, arm)
        if (value->op == OP_LOAD && region_kind(function, value) == REGION_FIELD &&
            !is_indexed(value) && can_lead(value))
            return value;
    return NULL;
}

/* On the way down a tree, both children can be on their way while the keys are compared. */
static void hoist_fields(const Function *function, const Block *head)
{
    Value *a = leading_field(function, head->succs.items[0].block);
    Value *b = leading_field(function, head->succs.items[1].block);
    if (a && b && a->args[BASE] == b->args[BASE] && function->program->has_regions) {
        move_before(head->last, a);
        move_before(head->last, b);
    }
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
        if (is_diamond(block))
            hoist_fields(function, hoist_twins(function, block));
    settle(function);
    EACH_BLOCK(block, function->blocks)
        while (block->preds.count > 1 && !block->is_header && all_store_alike(block))
            sink_stores(function, block);
}
