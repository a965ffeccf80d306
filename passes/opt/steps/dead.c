/* Dead code: values that nothing needs, and stores that change nothing that is ever read.
 * Branches always stay, so no loop is removed, whether or not it ends. */
#include "ssa/flow.h"
#include "ssa/memory.h"
#include "steps.h"

enum { MAX_STORE_DISTANCE = 24 };

static bool is_overwritten(const Value *store)
{
    const Value *later = store->next;
    for (int i = 0; later && i < MAX_STORE_DISTANCE; i++, later = later->next) {
        if (later->op == OP_STORE && same_address(later, store))
            return true;
        if (may_read(later, store))
            break;
    }
    return false;
}

/* A new record is all zeros already. */
static bool clears_new_record(const Value *store)
{
    const Value *record = store->args[BASE];
    if (!equals_constant(store->args[STORED], 0) || !is_new_record(record))
        return false;
    const Value *earlier = store->previous;
    for (int i = 0; earlier && i < MAX_STORE_DISTANCE; i++, earlier = earlier->previous)
        if (earlier == record || may_write(earlier, store))
            return earlier == record;
    return false;
}

static void mark_live(Arena *scratch, ValueList *work, Value *root, int live)
{
    root->stamp = live;
    PUSH(scratch, work, root);
    while (work->count > 0) {
        const Value *value = POP(work);
        EACH_ARG(i, value) {
            Value *arg = value->args[i];
            if (arg->stamp != live && arg->block) {
                arg->stamp = live;
                PUSH(scratch, work, arg);
            }
        }
    }
}

void remove_dead_code(Function *function)
{
    int live = new_stamp(function->program);
    ValueList work = {0};
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block) {
            if (value->op == OP_STORE && (is_overwritten(value) || clears_new_record(value)))
                remove_value(value);
            else if (!is_removable(value))
                mark_live(&function->program->scratch, &work, value, live);
        }
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block)
            if (value->stamp != live)
                remove_value(value);
    tidy_blocks(function);
}
