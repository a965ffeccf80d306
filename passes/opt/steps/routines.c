/* Routines that cost less than their call are expanded in place.
 *
 * Tiger has no characters, only strings of length 1. Where such a string is made and then only
 * looked at, its code is used instead, and the call that made it becomes removable. Whatever
 * could fail leaves a check behind, which calls the routine itself to report the error. */
#include "ssa/fold.h"
#include "ssa/memory.h"
#include "steps.h"

enum { BYTE_VALUES = 256 };

/* New instructions go before `place`. */
typedef struct {
    Function *function;
    Value *place;
} Cursor;

static Value *argument(const Value *call, int index)
{
    return resolved(call->args[FIRST_ARGUMENT + index]);
}

static Value *number(Cursor at, int32_t value)
{
    return constant(at.function, value);
}

static Value *binary(Cursor at, BinOp op, Value *left, Value *right)
{
    return build_binary(at.function, at.place, op, left, right);
}

static Value *choose(Cursor at, Condition condition, Value *if_true, Value *if_false)
{
    Value *select = new_value(at.function, OP_SELECT, 4, at.place->pos);
    set_condition(select, condition);
    select->args[IF_TRUE] = if_true;
    select->args[IF_FALSE] = if_false;
    return insert_before(at.place, select);
}

static Value *equal(Cursor at, Value *left, Value *right)
{
    return choose(at, (Condition){REL_EQ, left, right}, number(at, 1), number(at, 0));
}

static Value *load_length(Cursor at, Value *string)
{
    Access length = {LENGTH_OFFSET, LENGTHS};
    return insert_before(at.place, new_load(at.function, string, length, at.place->pos));
}

static Value *load_byte(Cursor at, Value *string, Value *index)
{
    Value *word = new_load(at.function, string, (Access){0, BYTES}, at.place->pos);
    word->args[INDEX] = index;
    word->scale = 1;
    fold_address(at.function, word);
    return binary(at, BIN_AND, insert_before(at.place, word), number(at, BYTE_VALUES - 1));
}

/* Unless the condition holds, the call at the cursor fails: makes that a check. */
static void check_call(Cursor at, Condition succeeds)
{
    Value *call = at.place;
    Value *check = new_value(at.function, OP_CHECK, FAILURE + call->count, call->pos);
    set_condition(check, succeeds);
    EACH_ARG(i, call)
        check->args[FAILURE + i] = call->args[i];
    check->reports_pos = call->reports_pos;
    insert_before(call, check);
    call->cannot_fail = true;
}

static bool is_literal(const Value *string, int32_t length)
{
    return string->op == OP_SYMBOL && string->symbol->string &&
           string->symbol->string->length == length;
}

static bool is_character(const Value *string)
{
    return is_literal(string, 1) || calls_routine(string, ROUTINE_CHR) ||
           (calls_routine(string, ROUTINE_SUBSTRING) && equals_constant(argument(string, 2), 1));
}

/* substring(s, i, 1) is rewritten as chr(s[i]). */
static Value *character_code(Function *function, Value *string)
{
    Cursor at = {function, string};
    if (string->op == OP_SYMBOL)
        return number(at, string->symbol->string->first_byte);
    if (calls_routine(string, ROUTINE_SUBSTRING)) {
        Value *whole = argument(string, 0);
        check_call(at, (Condition){REL_ULT, argument(string, 1), load_length(at, whole)});
        string->args[FIRST_ARGUMENT] = load_byte(at, whole, argument(string, 1));
        string->args[CALLEE] = routine_address(function, ROUTINE_CHR);
        string->count = FIRST_ARGUMENT + 1;
    } else if (!string->cannot_fail) {
        check_call(at, (Condition){REL_ULT, argument(string, 0), number(at, BYTE_VALUES)});
    }
    return argument(string, 0);
}

static Value *length_of(Cursor at, Value *string)
{
    return is_character(string) ? number(at, 1) : load_length(at, string);
}

/* 0 for the empty string. */
static Value *first_byte(Cursor at, Value *string)
{
    return is_character(string) ? character_code(at.function, string)
                                : load_byte(at, string, number(at, 0));
}

static Value *expand_ord(Cursor at, Value *string)
{
    if (is_character(string))
        return character_code(at.function, string);
    Value *byte = first_byte(at, string);
    return choose(at, (Condition){REL_EQ, length_of(at, string), number(at, 0)}, number(at, -1),
                  byte);
}

static Value *expand_equal(Cursor at, Value *a, Value *b)
{
    if (is_literal(a, 0) || is_literal(b, 0))
        return equal(at, length_of(at, is_literal(a, 0) ? b : a), number(at, 0));
    if (!is_character(a) && !is_character(b))
        return NULL;
    Value *byte = first_byte(at, a);
    Value *bytes_differ = binary(at, BIN_XOR, byte, first_byte(at, b));
    Value *length = length_of(at, a);
    Value *lengths_differ = binary(at, BIN_XOR, length, length_of(at, b));
    return equal(at, binary(at, BIN_OR, bytes_differ, lengths_differ), number(at, 0));
}

/* Orders any string against a character: by first byte, then as empty, single or longer. */
static Value *sort_key(Cursor at, Value *string)
{
    Value *length = length_of(at, string);
    Value *longer = number(at, 2);
    if (!is_constant(length))
        length = choose(at, (Condition){REL_GT, length, longer}, longer, length);
    return binary(at, BIN_PLUS, binary(at, BIN_MUL, first_byte(at, string), number(at, 4)), length);
}

/* string_compare(a, b) < 0, and the like. */
static void expand_order(Cursor at, Condition test)
{
    Value *a = argument(test.left, 0);
    Value *b = argument(test.left, 1);
    if (!equals_constant(test.right, 0) || test.op >= REL_ULT ||
        (!is_character(a) && !is_character(b)))
        return;
    bool bytes_decide = is_character(a) && is_character(b);
    if (is_literal(b, 1) && b->symbol->string->first_byte != 0)
        bytes_decide |= test.op == REL_LT || test.op == REL_GE;
    Value *(*key)(Cursor, Value *) = bytes_decide ? first_byte : sort_key;
    test.left = key(at, a);
    test.right = key(at, b);
    set_condition(at.place, test);
}

static Value *expand_call(Cursor at, Value *call)
{
    if (calls_routine(call, ROUTINE_SIZE))
        return length_of(at, argument(call, 0));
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
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block) {
            Cursor at = {function, value};
            Value *result = value->op == OP_CALL ? expand_call(at, value) : NULL;
            if (result)
                replace_value(function, value, result);
            if (value->op == OP_BRANCH && calls_routine(value->args[LEFT], ROUTINE_STRING_COMPARE))
                expand_order(at, condition_of(value));
        }
}
