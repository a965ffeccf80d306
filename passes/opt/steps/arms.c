/* Empties the arms of small conditionals, so that the back end can use a conditional move in
 * place of a branch that may be hard to predict: if both arms end by storing to one word, they
 * only choose the value, and the store follows them. */
#include "ssa/memory.h"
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

void empty_arms(Function *function)
{
    EACH_BLOCK(block, function->blocks)
        while (block->preds.count > 1 && !block->is_header && all_store_alike(block))
            sink_stores(function, block);
}
