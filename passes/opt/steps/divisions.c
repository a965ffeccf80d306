/* Where both a / b and a MOD b are needed, the remainder is a - a / b * b: one division, not two.
 * The step `values` turns that back into MOD, so this one comes after it. */
#include "ssa/flow.h"
#include "ssa/stretches.h"
#include "steps.h"

static void use_quotient(Function *function, Value *remainder, Value *quotient)
{
    remainder->binop = BIN_MINUS;
    remainder->args[RIGHT] =
        insert_binary(function, remainder, BIN_MUL, quotient, remainder->args[RIGHT]);
}

/* The note of a dividend is its latest division. */
static void share_division(Function *function, Value *division, int stamp)
{
    Value *earlier = note_of(division->args[LEFT], stamp);
    if (!earlier || !binop_divides(earlier->binop) || earlier->binop == division->binop ||
        earlier->args[RIGHT] != division->args[RIGHT] ||
        !dominates(earlier->block, division->block) || !may_prolong(earlier, earlier, division)) {
        set_note(division->args[LEFT], stamp, division);
    } else if (division->binop == BIN_MOD) {
        use_quotient(function, division, earlier);
    } else {
        move_before(earlier, division);
        use_quotient(function, earlier, division);
    }
}

void share_divisions(Function *function)
{
    int stamp = new_stamp(function->program);
    find_stretches(function);
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block)
            if (value->op == OP_BINARY && binop_divides(value->binop))
                share_division(function, value, stamp);
}
