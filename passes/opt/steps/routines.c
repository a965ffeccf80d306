/* Routines that cost less than their call are expanded in place. */
#include "ssa/strings.h"
#include "steps.h"

static Value *equal(Cursor at, Value *left, Value *right)
{
    return choose(at, (Condition){REL_EQ, left, right}, number(at, 1), number(at, 0));
}

static Value *first_byte(Cursor at, Value *string)
{
    return leading_bytes(at, string, 1);
}

static Value *expand_ord(Cursor at, Value *string)
{
    if (is_short(string))
        return short_code(at.function, string);
    Value *byte = first_byte(at, string);
    Value *length = string_length(at, string);
    if (is_constant(length) && length->constant > 0)
        return byte;
    return choose(at, (Condition){REL_EQ, length, number(at, 0)}, number(at, -1), byte);
}

/* The length of a string that is known to fit in a word; more than that for any other. */
static int short_length(const Value *string)
{
    return literal_of(string) ? literal_of(string)->length : INT32_MAX;
}

/* What a character's code must be to equal the string. A chain of tests shares it. */
static Value *matching_code(Cursor at, Value *string)
{
    if (is_short(string))
        return short_code(at.function, string);
    Condition is_single = {REL_EQ, string_length(at, string), number(at, 1)};
    return choose(at, is_single, first_byte(at, string), number(at, BYTE_VALUES));
}

static Value *expand_equal(Cursor at, Value *a, Value *b)
{
    if (is_character(a) || is_character(b) || (is_short(a) && is_short(b))) {
        Value *code = matching_code(at, a);
        return equal(at, code, matching_code(at, b));
    }
    int count = short_length(a) < short_length(b) ? short_length(a) : short_length(b);
    if (count > WORD_SIZE)
        return NULL;
    Value *length = string_length(at, a);
    Value *difference = binary(at, BIN_XOR, length, string_length(at, b));
    if (count > 0) {
        Value *bytes = leading_bytes(at, a, count);
        bytes = binary(at, BIN_XOR, bytes, leading_bytes(at, b, count));
        difference = binary(at, BIN_OR, bytes, difference);
    }
    return equal(at, difference, number(at, 0));
}

/* Orders any string against a character: by first byte, then as empty, single or longer. */
static Value *sort_key(Cursor at, Value *string)
{
    Value *length = string_length(at, string);
    Value *longer = number(at, 2);
    length = choose(at, (Condition){REL_GT, length, longer}, longer, length);
    return binary(at, BIN_PLUS, binary(at, BIN_MUL, first_byte(at, string), number(at, 4)), length);
}

/* string_compare(a, b) < 0, and the like. The strings are read where the call read them. */
static void expand_order(Function *function, Value *branch)
{
    Condition test = condition_of(branch);
    Cursor at = {function, test.left};
    Value *a = argument(test.left, 0);
    Value *b = argument(test.left, 1);
    bool are_short = is_short(a) && is_short(b);
    if (!equals_constant(test.right, 0) || test.op >= REL_ULT ||
        !(are_short || is_character(a) || is_character(b)))
        return;
    bool bytes_decide = is_character(b) && literal_of(b) && literal_of(b)->first_word != 0 &&
                        (test.op == REL_LT || test.op == REL_GE);
    Value *(*key)(Cursor, Value *) = are_short ? expand_ord : bytes_decide ? first_byte : sort_key;
    test.left = key(at, a);
    test.right = key(at, b);
    set_condition(branch, test);
}

static Value *expand_call(Cursor at, Value *call)
{
    if (calls_routine(call, ROUTINE_SIZE))
        return string_length(at, argument(call, 0));
    if (calls_routine(call, ROUTINE_ORD))
        return expand_ord(at, argument(call, 0));
    if (calls_routine(call, ROUTINE_NOT))
        return equal(at, argument(call, 0), number(at, 0));
    if (calls_routine(call, ROUTINE_STRING_EQUAL))
        return expand_equal(at, argument(call, 0), argument(call, 1));
    if (calls_routine(call, ROUTINE_ASSERT)) {
        check_call(at, (Condition){REL_NE, argument(call, 0), number(at, 0)});
        return number(at, 0);
    }
    if (calls_routine(call, ROUTINE_PRINT) && is_character(argument(call, 0))) {
        call->args[FIRST_ARGUMENT] = character_code(at.function, argument(call, 0));
        call->args[CALLEE] = routine_address(at.function, ROUTINE_PRINT_BYTE);
    }
    return NULL;
}

void expand_routines(Function *function)
{
    EACH_BLOCK(block, function->blocks) {
        EACH_CALL(call, block) {
            Value *result = expand_call((Cursor){function, call}, call);
            if (result)
                replace_value(function, call, result);
        }
        Value *end = block->last;
        if (end->op == OP_BRANCH && calls_routine(end->args[LEFT], ROUTINE_STRING_COMPARE))
            expand_order(function, end);
    }
}
