/* Most strings that differ do so in their length or their first byte, and a search for a name
 * meets mostly those. They are screened out ahead of the call that would compare them. */
#include "ssa/strings.h"
#include "steps.h"

static void screen_equality(Function *function, Value *call)
{
    Cursor at = {function, call};
    Value *a = argument(call, 0);
    Value *b = argument(call, 1);
    Value *length = string_length(at, a);
    Value *lengths = binary(at, BIN_XOR, length, string_length(at, b));
    Value *byte = leading_bytes(at, a, 1);
    Value *bytes = binary(at, BIN_XOR, byte, leading_bytes(at, b, 1));
    Condition differ = {REL_NE, binary(at, BIN_OR, lengths, bytes), number(at, 0)};
    Block *before = call->block;
    Block *alike = new_block(function);
    Block *after = new_block(function);
    move_tail(function, call->next, after);
    end_with_jump(function, alike, after, call->pos);
    Value *result = new_phi(function, after);
    add_phi_arg(function, result, insert_before(alike->last, clone_value(function, call)));
    add_phi_arg(function, result, constant(function, 0));
    replace_value(function, call, result);
    end_with_branch(function, before, differ, after, alike, call->pos);
}

/* Last call first, so that splitting a block moves each value once. */
void screen_equalities(Function *function)
{
    ValueList calls = {0};
    EACH_BLOCK(block, function->blocks)
        EACH_CALL(value, block)
            if (calls_routine(value, ROUTINE_STRING_EQUAL))
                PUSH(&function->program->scratch, &calls, value);
    while (calls.count > 0)
        screen_equality(function, POP(&calls));
}
