/* In a[i] := f(a[i - 1]) each round loads what the round before it stored, and must wait for it.
 * The value is carried over in a temporary instead; only the first is loaded, before the loop. */
#include "ssa/fold.h"
#include "ssa/motion.h"
#include "ssa/stretches.h"
#include "steps.h"

/* Whether the load's address is the one that the store had a round earlier. */
static bool trails(const Loop *loop, const Value *load, const Value *store)
{
    const Value *index = load->args[INDEX];
    if (!is_phi(index) || index->block != loop->header || index != store->args[INDEX] ||
        load->args[BASE] != store->args[BASE] || load->scale != store->scale)
        return false;
    const Value *next = next_value(loop, index);
    return is_binary_by_constant(next, BIN_PLUS) && next->args[LEFT] == index &&
           binop_apply(BIN_MUL, next->args[RIGHT]->constant, load->scale) ==
               binop_apply(BIN_MINUS, store->access.offset, load->access.offset);
}

/* The store that every round makes for the next one's load, if nothing else can get between. */
static Value *feeding_store(const Loop *loop, const LoopWrites *writes, const Value *load)
{
    Value *feeder = NULL;
    EACH(i, writes->stores)
        if (trails(loop, load, writes->stores.items[i]))
            feeder = writes->stores.items[i];
    if (!feeder || !dominates(feeder->block, loop->latch) || loop_may_write(writes, load))
        return NULL;
    EACH(i, writes->stores)
        if (writes->stores.items[i] != feeder && may_overlap(writes->stores.items[i], feeder))
            return NULL;
    return feeder;
}

/* The cell that a load reads when its index has this value. The offset has wrapped and so lost the
 * top two bits of the constant that it came from; only the address says which cell is meant. */
static Value *cell_number(Cursor at, const Value *load, Value *index)
{
    Value *scaled = binary(at, BIN_MUL, index, number(at, load->scale));
    Value *bytes = binary(at, BIN_PLUS, scaled, number(at, load->access.offset));
    return binary(at, BIN_RSHIFT, bytes, number(at, 2));
}

/* If the first index is out of bounds the loop will not use the cell, and the last does instead. In
 * an empty array that is the length; one that has become a global has no length, but is not empty.
 */
static Value *load_first(Function *function, const Loop *loop, const Value *load)
{
    Cursor at = {function, loop->preheader->last};
    Value *index = cell_number(at, load, initial_value(loop, load->args[INDEX]));
    Value *length = insert_length(at, load->args[BASE]);
    Value *last = binary(at, BIN_PLUS, length, number(at, -1));
    Value *first = new_load_like(function, load);
    first->access.offset = 0;
    first->args[INDEX] = choose(at, (Condition){REL_ULT, index, length}, index, last);
    return insert_before(at.place, first);
}

static void carry_load(Function *function, const Loop *loop, Value *load, const Value *store)
{
    Value *first = load_first(function, loop, load);
    Value *carried = new_phi(function, loop->header);
    EACH(i, loop->header->preds)
        add_phi_arg(function, carried,
                    loop->header->preds.items[i].block == loop->latch ? store->args[STORED]
                                                                      : first);
    replace_value(function, load, carried);
}

static void carry_in_loop(Function *function, const Loop *loop)
{
    LoopWrites writes = find_loop_writes(function, loop);
    EACH_BLOCK(block, loop->blocks)
        EACH_VALUE(load, block) {
            if (load->op != OP_LOAD || !is_invariant(loop, load->args[BASE]))
                continue;
            const Value *store = feeding_store(loop, &writes, load);
            if (store && safety_before(function, loop, load) == SAFE_IN_BOUNDS)
                carry_load(function, loop, load, store);
        }
}

void carry_stores(Function *function)
{
    LoopList loops = find_loops(function);
    EACH(i, loops)
        if (is_innermost(loops.items[i]) && !loop_costs_stack(function, loops.items[i]))
            carry_in_loop(function, loops.items[i]);
}
