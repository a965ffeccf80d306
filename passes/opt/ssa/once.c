#include "ssa/once.h"

#include "ssa/loops.h"
#include "ssa/memory.h"

/* A cycle with two entrances is not a loop, and its blocks would seem to run once. */
static bool has_hidden_cycle(Function *function)
{
    find_loops(function);
    EACH_BLOCK(block, function->blocks)
        EACH(i, block->preds) {
            const Block *pred = block->preds.items[i].block;
            if (pred->order >= block->order && !dominates(block, pred))
                return true;
        }
    return false;
}

bool runs_once(const Once *once, const Function *function, const Value *value)
{
    return function == once->main && !value->block->loop;
}

static void note_stores(Once *once, const Function *function, bool *is_stored)
{
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(store, block) {
            if (store->op != OP_STORE)
                continue;
            int region = store->access.region;
            bool is_only = !is_stored[region] && runs_once(once, function, store) &&
                           is_frame_region(function->program, region) &&
                           store->args[BASE]->op == OP_SYMBOL && !is_indexed(store);
            once->only_stores[region] = is_only ? store : NULL;
            is_stored[region] = true;
        }
}

Once find_once(Program *program)
{
    Arena *scratch = &program->scratch;
    Once once = {.only_stores = NEW_ARRAY(scratch, Value *, program->regions.count)};
    bool *is_stored = NEW_ARRAY(scratch, bool, program->regions.count);
    EACH(i, program->functions) {
        Function *function = program->functions.items[i];
        if (function->symbol->label == label_main() && function->node->callers.count == 0 &&
            !has_hidden_cycle(function))
            once.main = function;
        note_stores(&once, function, is_stored);
    }
    for (int region = program->regions.count - 1; region >= 0; region--)
        if (once.only_stores[region])
            map_put(scratch, &once.homes, once.only_stores[region]->args[STORED],
                    once.only_stores[region]);
    return once;
}

/* Whether the value is computed for the last time before the block first runs. */
static bool is_final(const Value *value, const Block *block)
{
    const Loop *outermost = value->block->loop;
    while (outermost && outermost->parent)
        outermost = outermost->parent;
    return !outermost || !loop_contains(outermost, block);
}

static Value *final_value(const Once *once, const Function *function, Value *value,
                          const Value *user)
{
    const Value *store = value->op == OP_LOAD ? once->only_stores[value->access.region] : NULL;
    if (store && map_get(&once->homes, store->args[STORED]) == store)
        return store->args[STORED];
    return function == once->main && value->block && is_final(value, user->block) ? value : NULL;
}

Fixed fix_value(const Once *once, Function *function, Value *value, Value *user)
{
    if (is_constant(value))
        return (Fixed){true, NULL, value->constant};
    Fixed fixed = {.base = final_value(once, function, value, user)};
    if (!(fixed.base && map_has(&once->homes, fixed.base)) &&
        is_binary_by_constant(value, BIN_PLUS)) {
        fixed.offset = value->args[RIGHT]->constant;
        value = value->args[LEFT];
        fixed.base = final_value(once, function, value, user);
    }
    fixed.is_known = fixed.base && fixed.base->block;
    const Value *home = fixed.is_known ? map_get(&once->homes, fixed.base) : NULL;
    if (home && function == once->main) /* the program itself may store it only later */
        insert_before(user, new_store_like(function, home, value));
    return fixed;
}

bool same_fixed(Fixed a, Fixed b)
{
    return a.is_known && b.is_known && a.base == b.base && a.offset == b.offset;
}

Value *fetch_fixed(const Once *once, Cursor at, Fixed fixed)
{
    if (!fixed.is_known || !fixed.base)
        return fixed.is_known ? number(at, fixed.offset) : NULL;
    const Value *home = map_get(&once->homes, fixed.base);
    const Block *here = at.place->block;
    if (home)
        fixed.base = insert_before(at.place, new_load_like(at.function, home));
    else if (at.function != once->main || fixed.base->block == here ||
             !dominates(fixed.base->block, here))
        return NULL;
    return binary(at, BIN_PLUS, fixed.base, number(at, fixed.offset));
}
