#include "ssa/motion.h"

#include "ssa/stretches.h"

enum { MAX_STORES_COMPARED = 32, MAX_VALUES_SEARCHED = 64 };

LoopWrites find_loop_writes(Function *function, const Loop *loop)
{
    LoopWrites writes = {.costs_stack = loop_costs_stack(function, loop)};
    EACH_BLOCK(block, loop->blocks)
        EACH_VALUE(value, block) {
            if (value->op != OP_STORE && value->op != OP_CALL)
                continue;
            add_writes(&writes.regions, value);
            if (value->op == OP_STORE && writes.stores.count < MAX_STORES_COMPARED)
                PUSH(&function->program->scratch, &writes.stores, value);
            else
                add_writes(&writes.coarse, value);
            bool calls = value->op == OP_CALL && !called_routine(value);
            writes.calls |= calls;
            writes.collects |= may_collect(value);
            writes.always_calls |= calls && dominates(block, loop->latch);
        }
    return writes;
}

bool loop_may_write(const LoopWrites *writes, const Value *load)
{
    if (!regions_have(&writes->regions, load->access.region))
        return false;
    EACH(i, writes->stores)
        if (may_overlap(writes->stores.items[i], load))
            return true;
    return regions_have(&writes->coarse, load->access.region);
}

bool has_invariant_args(const Loop *loop, const Value *value, int count)
{
    for (int i = 0; i < count; i++)
        if (!is_invariant(loop, value->args[i]))
            return false;
    return true;
}

bool is_unchanging(const Loop *loop, const LoopWrites *writes, const Value *value)
{
    if (writes->costs_stack || !has_invariant_args(loop, value, value->count))
        return false;
    if (value->op == OP_LOAD)
        return !loop_may_write(writes, value);
    return (value->op == OP_BINARY || value->op == OP_SELECT) && !writes->collects;
}

static Safety safety_by_region(const Function *function, const Value *access)
{
    const Value *base = access->args[BASE];
    if (!function->program->has_regions || is_constant(base) || base->op == OP_BINARY)
        return UNSAFE;
    switch (region_kind(function, access)) {
    case REGION_SLOT:
    case REGION_LINK:
        return is_indexed(access) ? UNSAFE : SAFE;
    case REGION_LENGTH:
        return is_length(access) ? SAFE : UNSAFE;
    case REGION_BYTE:
        return !is_indexed(access) && access->access.offset == 0 ? SAFE : UNSAFE;
    case REGION_FIELD:
        return is_indexed(access) ? UNSAFE : is_new_object(base) ? SAFE : SAFE_UNLESS_NIL;
    case REGION_CELL:
        return access->access.offset % WORD_SIZE == 0 ? SAFE_IN_BOUNDS : UNSAFE;
    case REGION_UNKNOWN:
    case REGION_OTHER:
    case REGION_GLOBAL:
        break;
    }
    return UNSAFE;
}

static bool is_length_of(const Value *length, const Value *array)
{
    if (array->op == OP_SYMBOL && array->symbol->is_array)
        return equals_constant(length, array->symbol->global->global.size / WORD_SIZE);
    return is_new_array(array) ? length == array->args[FIRST_ARGUMENT]
                               : is_length(length) && length->args[BASE] == array;
}

static bool shows_safe(Condition known, const Value *access, Safety safety)
{
    const Value *base = access->args[BASE];
    if (safety == SAFE_UNLESS_NIL)
        return known.op == REL_NE && known.left == base && equals_constant(known.right, 0);
    if (known.op == REL_UGT)
        known = condition_swapped(known);
    int32_t offset = access->access.offset;
    return safety == SAFE_IN_BOUNDS && known.op == REL_ULT &&
           (is_indexed(access) ? offset == 0 && known.left == access->args[INDEX]
                               : equals_constant(known.left, offset / WORD_SIZE)) &&
           is_length_of(known.right, base);
}

/* A word that has been read may be a string's, unless the region says that it is not. */
static bool repeats(const Value *access, const Value *earlier, Safety safety)
{
    return same_address(earlier, access) &&
           (access->op == OP_LOAD || earlier->op == OP_STORE || safety != UNSAFE);
}

/* Looks a short way back for the check that the access needs, or for the same access. */
static bool is_shown_safe(const Block *block, const Value *access, Safety safety)
{
    int searched = 0;
    for (; block; block = block->dominator) {
        for (const Value *value = block->last; value; value = value->previous) {
            if (searched++ == MAX_VALUES_SEARCHED)
                return false;
            if (is_access(value)
                    ? repeats(access, value, safety)
                    : value->op == OP_CHECK && shows_safe(condition_of(value), access, safety))
                return true;
        }
        Condition known;
        if (entry_condition(block, &known) && shows_safe(known, access, safety))
            return true;
    }
    return false;
}

Safety safety_before(const Function *function, const Loop *loop, const Value *value)
{
    if (!is_access(value))
        return may_divide_by_zero(value) ? UNSAFE : SAFE;
    Safety safety = stays_within_base(value) ? SAFE : safety_by_region(function, value);
    return safety == SAFE || is_shown_safe(loop->preheader, value, safety) ? SAFE : safety;
}
