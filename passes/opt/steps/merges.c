/* A load or a check at the top of a block is redundant if every predecessor has just made it, each
 * with its own arguments of the phis. That is the rule in a loop whose test was written twice,
 * as in `while parent[x] <> x do x := parent[x]`. The load becomes a phi. */
#include "ssa/fold.h"
#include "ssa/memory.h"
#include "steps.h"

enum { MAX_PREDS = 4, MAX_LEADING_VALUES = 12, MAX_VALUES_SEARCHED = 24 };

/* A load or check as one predecessor would write it. It is in no block. */
typedef struct {
    Value value;
    Value *args[2];
} Translation;

static bool translate(Function *function, Translation *t, const Value *value, int pred)
{
    t->value = *value;
    t->value.args = t->args;
    for (int i = 0; i < COUNT_OF(t->args); i++) {
        Value *arg = resolved(value->args[i]);
        if (arg->block == value->block && !is_phi(arg))
            return false;
        t->args[i] = arg->block == value->block ? resolved(arg->args[pred]) : arg;
    }
    if (value->op == OP_LOAD)
        fold_address(function, &t->value);
    return true;
}

/* The value before this one, on the only path that leads here; NULL if there are several. */
static Value *earlier(const Value *value)
{
    if (value->previous)
        return value->previous;
    return value->block->preds.count == 1 ? value->block->preds.items[0].block->last : NULL;
}

static bool shows(Edge way, const Value *check)
{
    if (way.block->last->op != OP_BRANCH)
        return false;
    resolve_args(way.block->last);
    return decide_given(condition_on_edge(way.block, way.index), condition_of(check)) == ALWAYS;
}

static Value *supplier(const Function *function, const Value *wanted, Edge way)
{
    Value *value = way.block->last;
    if (wanted->op == OP_CHECK &&
        (shows(way, wanted) || decide_condition(condition_of(wanted)) == ALWAYS))
        return value;
    for (int i = 0; value && i < MAX_VALUES_SEARCHED; i++, value = earlier(value)) {
        resolve_args(value);
        if (wanted->op == OP_CHECK) {
            if (value->op == OP_CHECK &&
                decide_given(condition_of(value), condition_of(wanted)) == ALWAYS)
                return value;
            if (!value->previous && value->block->preds.count == 1 &&
                shows(value->block->preds.items[0], wanted))
                return value;
        } else if (is_access(value) && same_address(value, wanted)) {
            return value->op == OP_STORE ? value->args[STORED] : value;
        } else if (may_write(value, wanted) || (function->piles_up && called_function(value))) {
            break;
        }
    }
    return NULL;
}

static void remove_if_supplied(Function *function, Value *value)
{
    Block *block = value->block;
    Value *supplied[MAX_PREDS] = {0};
    EACH(i, block->preds) {
        Translation t;
        if (!translate(function, &t, value, i) ||
            !(supplied[i] = supplier(function, &t.value, block->preds.items[i])))
            return;
    }
    if (value->op == OP_CHECK) {
        remove_value(value);
        return;
    }
    Value *phi = new_phi(function, block);
    EACH(i, block->preds)
        add_phi_arg(function, phi, supplied[i]);
    replace_value(function, value, phi);
}

static void reuse_at(Function *function, const Block *block)
{
    Value *value = first_after_phis(block);
    for (int i = 0; i < MAX_LEADING_VALUES && value; i++, value = value->next) {
        if (value->op == OP_STORE || value->op == OP_CALL)
            return;
        if (value->op == OP_LOAD || value->op == OP_CHECK)
            remove_if_supplied(function, value);
    }
}

void reuse_at_merges(Function *function)
{
    EACH_BLOCK(block, function->blocks)
        if (block->preds.count > 1 && block->preds.count <= MAX_PREDS)
            reuse_at(function, block);
}
