#include "ssa/strings.h"

#include "ssa/memory.h"

const Literal *literal_of(const Value *string)
{
    return string->op == OP_SYMBOL ? string->symbol->string : NULL;
}

bool is_character(const Value *string)
{
    return (literal_of(string) && literal_of(string)->length == 1) ||
           calls_routine(string, ROUTINE_CHR) ||
           (calls_routine(string, ROUTINE_SUBSTRING) && equals_constant(argument(string, 2), 1));
}

void check_call(Cursor at, Condition succeeds)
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

static Value *load_bytes(Cursor at, Value *string, Value *index, int count)
{
    Value *word = new_load(at.function, string, (Access){0, BYTES}, at.place->pos);
    word->args[INDEX] = index;
    word->scale = 1;
    fold_address(at.function, word);
    int32_t mask = (int32_t)(UINT32_MAX >> 8 * (WORD_SIZE - count));
    return binary(at, BIN_AND, insert_before(at.place, word), number(at, mask));
}

/* substring(s, i, 1) is rewritten as chr(s[i]). */
Value *character_code(Function *function, Value *string)
{
    Cursor at = {function, string};
    if (literal_of(string))
        return number(at, literal_of(string)->first_word);
    if (calls_routine(string, ROUTINE_SUBSTRING)) {
        Value *whole = argument(string, 0);
        check_call(at, (Condition){REL_ULT, argument(string, 1), insert_length(at, whole)});
        string->args[FIRST_ARGUMENT] = load_bytes(at, whole, argument(string, 1), 1);
        string->args[CALLEE] = routine_address(function, ROUTINE_CHR);
        string->count = FIRST_ARGUMENT + 1;
    } else if (!string->cannot_fail) {
        check_call(at, (Condition){REL_ULT, argument(string, 0), number(at, BYTE_VALUES)});
    }
    return argument(string, 0);
}

Value *insert_routine_call(Cursor at, RoutineId id, Value *only_argument)
{
    Value *call = new_value(at.function, OP_CALL, FIRST_ARGUMENT + 1, at.place->pos);
    call->args[CALLEE] = routine_address(at.function, id);
    call->args[FIRST_ARGUMENT] = only_argument;
    return insert_before(at.place, call);
}

Value *spell_code(Cursor at, Value *code, bool may_be_empty)
{
    Value *byte = may_be_empty ? binary(at, BIN_AND, code, number(at, BYTE_VALUES - 1)) : code;
    Value *character = insert_routine_call(at, ROUTINE_CHR, byte);
    character->cannot_fail = true;
    if (!may_be_empty)
        return character;
    return choose(at, (Condition){REL_LT, code, number(at, 0)}, empty_string(at.function->program),
                  character);
}

/* Only spell_code makes a select between strings. */
static bool is_spelled(const Value *string)
{
    return string->op == OP_SELECT && string->relop == REL_LT &&
           equals_constant(string->args[RIGHT], 0) && literal_of(string->args[IF_TRUE]);
}

bool is_short(const Value *string)
{
    return is_character(string) || is_spelled(string) ||
           (literal_of(string) && literal_of(string)->length == 0);
}

Value *short_code(Function *function, Value *string)
{
    if (is_character(string))
        return character_code(function, string);
    return is_spelled(string) ? resolved(string->args[LEFT]) : constant(function, -1);
}

Value *string_length(Cursor at, Value *string)
{
    if (is_spelled(string))
        return choose(at, condition_of(string), number(at, 0), number(at, 1));
    if (literal_of(string))
        return number(at, literal_of(string)->length);
    return is_character(string) ? number(at, 1) : insert_length(at, string);
}

Value *leading_bytes(Cursor at, Value *string, int count)
{
    if (literal_of(string) && literal_of(string)->length <= count)
        return number(at, literal_of(string)->first_word);
    return is_character(string) ? character_code(at.function, string)
                                : load_bytes(at, string, number(at, 0), count);
}
