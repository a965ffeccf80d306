#include "ssa/holders.h"

#include "ssa/flow.h"
#include "ssa/memory.h"

enum { MAX_DISTANCE = 2000 }; /* in instructions */

/* The places that a walk has yet to go on from. */
typedef struct {
    Program *program;
    int stamp;
    ValueList work;
} Walk;

/* Goes on to the instruction after this one, or to those before it. */
static void go_on(Walk *walk, const Value *value, bool forward)
{
    Value *neighbour = forward ? value->next : value->previous;
    EdgeList edges = forward ? value->block->succs : value->block->preds;
    if (neighbour)
        PUSH(&walk->program->scratch, &walk->work, neighbour);
    for (int i = 0; !neighbour && i < edges.count; i++) {
        Block *block = edges.items[i].block;
        if (block->stamp != walk->stamp)
            PUSH(&walk->program->scratch, &walk->work, forward ? block->first : block->last);
        block->stamp = walk->stamp;
    }
}

bool still_holds(Function *function, const Value *access, const Value *place)
{
    Walk walk = {function->program, new_stamp(function->program)};
    go_on(&walk, place, false);
    for (int distance = 0; walk.work.count > 0; distance++) {
        const Value *value = POP(&walk.work);
        if (value == access)
            continue;
        if (distance > MAX_DISTANCE || may_write(value, access) ||
            !dominates(access->block, value->block))
            return false;
        go_on(&walk, value, false);
    }
    return true;
}

/* Once the walk is back above the load, the same address may mean another word. */
bool is_last_load(Function *function, const Value *load)
{
    Walk walk = {function->program, new_stamp(function->program)};
    bool is_stored = false;
    go_on(&walk, load, true);
    for (int distance = 0; walk.work.count > 0; distance++) {
        const Value *value = POP(&walk.work);
        if (!value->previous && dominates(value->block, load->block))
            return false;
        if (distance > MAX_DISTANCE || value->op == OP_RETURN || may_read(value, load))
            return false;
        if (value->op == OP_STORE && same_address(value, load))
            is_stored = true;
        else
            go_on(&walk, value, true);
    }
    return is_stored;
}
