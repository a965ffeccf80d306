/* `values` states i + 1, i + 2 and the addresses a[i + 1] all in terms of i, which shows how they
 * are related but keeps i alive beside its successor. This step, which comes after it, restates
 * them in terms of the sum that has to be computed anyway, so that one register serves. */
#include "ssa/flow.h"
#include "ssa/stretches.h"
#include "steps.h"

typedef struct {
    bool feeds_phi;
    Value *sum; /* the latest of this value and a constant */
} Usage;

typedef struct {
    Function *function;
    int stamp;
} Restater;

static Usage *usage_of(const Restater *r, Value *value)
{
    if (!note_of(value, r->stamp))
        set_note(value, r->stamp, NEW(&r->function->program->scratch, Usage));
    return value->note;
}

static Value *sum_before(const Restater *r, const Value *term, const Value *user)
{
    const Usage *usage = note_of(term, r->stamp);
    Value *sum = usage ? usage->sum : NULL;
    return sum && dominates(sum->block, user->block) && may_prolong(sum, sum, user) ? sum : NULL;
}

static int32_t addend(const Value *sum)
{
    return sum->args[RIGHT]->constant;
}

/* A loop's variable lives on whatever happens, until its next value exists. */
static void restate_index(const Restater *r, Value *access)
{
    Value *index = access->args[INDEX];
    Value *sum = sum_before(r, index, access);
    if (!sum)
        return;
    int32_t bytes = binop_apply(BIN_MUL, addend(sum), access->scale);
    if (usage_of(r, sum)->feeds_phi || (!is_phi(index) && bytes == access->access.offset)) {
        access->args[INDEX] = sum;
        access->access.offset = binop_apply(BIN_MINUS, access->access.offset, bytes);
    }
}

static void restate_sum(const Restater *r, Value *value)
{
    Value *sum = sum_before(r, value->args[LEFT], value);
    if (!sum || !usage_of(r, sum)->feeds_phi || usage_of(r, value)->feeds_phi) {
        usage_of(r, value->args[LEFT])->sum = value;
        return;
    }
    value->args[RIGHT] = constant(r->function, binop_apply(BIN_MINUS, addend(value), addend(sum)));
    value->args[LEFT] = sum;
}

void restate_offsets(Function *function)
{
    Restater r = {function, new_stamp(function->program)};
    find_stretches(function);
    EACH_BLOCK(block, function->blocks)
        EACH_PHI(phi, block)
            EACH_ARG(i, phi)
                if (is_binary_by_constant(phi->args[i], BIN_PLUS))
                    usage_of(&r, phi->args[i])->feeds_phi = true;
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block) {
            if (is_access(value))
                restate_index(&r, value);
            else if (is_binary_by_constant(value, BIN_PLUS) && !is_constant(value->args[LEFT]))
                restate_sum(&r, value);
        }
}
