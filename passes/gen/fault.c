/* Run-time errors, which no pass may drop, add or move: those that happen, and those that a test
 * only just averts. */
#include "build.h"

/* Declares an array of the first sort that holds ints. */
static Expr *int_array(Generator *g, int *length)
{
    const Sort *sort = int_array_sort(g);
    *length = sort->length;
    return use(g, declare(g, sort, some_value(g, sort)));
}

/* The result is used, or not; either way the operation must fail after what was printed. */
static Expr *evaluate(Generator *g, Expr *failing)
{
    emit(g, print_line(g, int_leaf(g)));
    if (chance(g, 50))
        return print_line(g, failing);
    Expr *value = chance(g, 70) ? failing : with_number(g, failing, OP_MULTIPLY, 0);
    declare_reserved(g, "unused", value);
    return print_line(g, int_leaf(g));
}

/* An int whose evaluation shows in the output, if the language has such. */
static Expr *noisy_int(Generator *g)
{
    Expr *value = int_leaf(g);
    return has(g, VALUE_BLOCKS) && allows(g, TOPIC(ORDER))
               ? SEQUENCE(g, print_line(g, value), value)
               : value;
}

static Expr *access(Generator *g, Expr *place)
{
    return chance(g, 60) ? evaluate(g, place) : assign(g, place, noisy_int(g));
}

static Expr *bad_index(Generator *g)
{
    int length = 0;
    Expr *array = int_array(g, &length);
    /* Times four, the large ones wrap to a valid offset. */
    int indexes[] = {-1, -1, length, length, length, INT32_MIN, INT32_MAX, 1 << 30};
    return access(g, cell(g, array, maybe_opaque(g, ONE_OF(g, indexes))));
}

static Expr *overrun(Generator *g)
{
    int length = 0;
    Expr *array = int_array(g, &length);
    int shift = between(g, -1, 1);
    int low = chance(g, 25) ? -1 : 0;
    Loop loop = open_loop(g, low - shift, low + length - shift);
    Expr *index = offset(g, use(g, loop.counter), shift);
    Expr *limit = has(g, LENGTH) ? unary(g, UNARY_LENGTH, array) : number(g, length);
    Expr *guard = binary(g, index, OP_LESS_EQUAL, limit);
    open_block(g);
    Expr *body = close_block_with(g, access(g, cell(g, array, index)));
    emit(g, chance(g, 50) ? branch(g, guard, body, NULL) : body);
    return close_loop(g, &loop);
}

/* A remainder is below the length, but may be negative. */
static Expr *negative_remainder(Generator *g)
{
    int length = 0;
    Expr *array = int_array(g, &length);
    return access(g, cell(g, array, remainder_of(g, opaque(g, -1 - length), length)));
}

static Expr *zero_divisor(Generator *g)
{
    Loop loop = open_loop(g, -1, 1);
    Expr *divisor = chance(g, 30)   ? use(g, loop.counter)
                    : chance(g, 50) ? opaque(g, 0)
                                    : number(g, 0);
    Expr *dividend = chance(g, 20) ? divisor : chance(g, 50) ? noisy_int(g) : opaque(g, 7);
    Operator op = has(g, MODULO) && chance(g, 40) ? OP_MODULO : OP_DIVIDE;
    emit(g, evaluate(g, binary(g, dividend, op, divisor)));
    return close_loop(g, &loop);
}

/* A record whose `next` is nil, which only its last store shows. */
static Expr *nil_next(Generator *g)
{
    const Sort *sort = sort_of_kind(g, TYPE_RECORD);
    if (!sort)
        return NULL;
    Expr *next = next_of(g, use(g, declare(g, sort, some_value(g, sort))));
    Expr *cut = assign(g, next, node(g, EXPR_NIL));
    emit(g, branch(g, with_number(g, opaque(g, 0), OP_EQUAL, 0), cut, NULL));
    return next;
}

static Expr *nil_field(Generator *g)
{
    Expr *record = nil_next(g);
    return record ? access(g, field(g, record, field_name(0))) : NULL;
}

static Expr *bad_size(Generator *g)
{
    const Sort *sort = sort_of_kind(g, TYPE_ARRAY);
    Expr *size = has(g, ARRAY_VALUES) ? maybe_opaque(g, between(g, -2, -1)) : number(g, 0);
    if (has(g, SIZED_TYPES)) {
        TypeSyntax *type = spell_array(g, spell_sort(g, sort->element), size);
        emit(g, variable_node(g, unique_name(g, "unused"), type, NULL));
    } else {
        declare(g, sort, new_array(g, sort, size));
    }
    return print_line(g, int_leaf(g));
}

static Expr *bad_string_argument(Generator *g)
{
    Expr *bad = maybe_opaque(g, chance(g, 50) ? -1 : 256);
    if (has(g, SUBSTRINGS) && chance(g, 50))
        return evaluate(g, CALL(g, "ord", CALL(g, "chr", bad)));
    return evaluate(g, string_byte(g, text(g, (Bytes){"abc", 3}), bad));
}

static Expr *failed_assertion(Generator *g)
{
    return CALL(g, "assert", with_number(g, opaque(g, 1), OP_LESS, 1));
}

static const Rule faults[] = {
    {overrun, 16, 0, TOPIC(ARRAYS)},
    {failing_lane_loop, 10, LOOPS, TOPIC(ARRAYS)},
    {bad_index, 5, 0, TOPIC(ARRAYS)},
    {negative_remainder, 2, 0, TOPIC(ARRAYS) | TOPIC(DIVISION)},
    {zero_divisor, 6, 0, TOPIC(DIVISION)},
    {nil_field, 6, LINKS},
    {bad_size, 2, 0, TOPIC(ARRAYS)},
    {bad_string_argument, 2, STRINGS},
    {failed_assertion, 1, ASSERT},
};

static Expr *plain_fault(Generator *g)
{
    open_block(g);
    Expr *last = APPLY_RULE(g, faults);
    return close_block_with(g, last ? last : print_line(g, int_leaf(g)));
}

/* In a loop the failing check is invariant, but may not be hoisted above the output. */
Expr *some_fault(Generator *g)
{
    if (chance(g, 70))
        return plain_fault(g);
    Loop loop = open_loop(g, 0, 2);
    emit(g, print_line(g, use(g, loop.counter)));
    emit(g, plain_fault(g));
    return close_loop(g, &loop);
}

/* Runs `statement` if both tests hold, and the second test only if the first does. */
static Expr *guarded(Generator *g, Expr *first, Expr *second, Expr *statement)
{
    if (has(g, SHORT_CIRCUIT) && allows(g, TOPIC(LOGIC)) && chance(g, 70))
        return branch(g, binary(g, first, OP_AND, second), statement, NULL);
    return branch(g, first, branch(g, second, statement, NULL), NULL);
}

/* t := e, which is cheap enough to tempt a compiler to evaluate e before the test. */
static Expr *taking(Generator *g, Expr *e)
{
    return assign(g, use(g, declare(g, g->integer, int_leaf(g))), e);
}

static Expr *guarded_index(Generator *g)
{
    int length = 0;
    Expr *array = int_array(g, &length);
    Loop loop = open_loop(g, -1, length);
    Expr *index = use(g, loop.counter);
    if (chance(g, 30))
        index = use(g, declare_reserved(g, "k", with_number(g, index, OP_MULTIPLY, 1 << 28)));
    Expr *from_below = with_number(g, index, OP_GREATER_EQUAL, 0);
    Expr *from_above = with_number(g, index, OP_LESS, length);
    emit(g, guarded(g, from_below, from_above, taking(g, cell(g, array, index))));
    return close_loop(g, &loop);
}

static Expr *guarded_division(Generator *g)
{
    Expr *dividend = int_leaf(g);
    Expr *fixed = use(g, declare_reserved(g, "d", opaque(g, between(g, -1, 0))));
    Loop loop = open_loop(g, -1, 2);
    Expr *divisor = chance(g, 50) ? fixed : use(g, loop.counter);
    Expr *quotient = binary(g, dividend, OP_DIVIDE, divisor);
    Expr *nonzero = with_number(g, divisor, OP_NOT_EQUAL, 0);
    Expr *second = with_number(g, quotient, OP_NOT_EQUAL, 1);
    emit(g, guarded(g, nonzero, second, taking(g, quotient)));
    return close_loop(g, &loop);
}

static Expr *guarded_field(Generator *g)
{
    Expr *record = nil_next(g);
    if (!record)
        return NULL;
    Loop loop = open_loop(g, 0, 2);
    Expr *exists = binary(g, record, OP_NOT_EQUAL, node(g, EXPR_NIL));
    emit(g, branch(g, exists, taking(g, field(g, record, field_name(0))), NULL));
    return close_loop(g, &loop);
}

/* The body is invariant and would fail, but the loop never runs. */
static Expr *idle_loop(Generator *g)
{
    int length = 0;
    Expr *array = int_array(g, &length);
    Expr *failing = !allows(g, TOPIC(DIVISION)) || chance(g, 50)
                        ? cell(g, array, opaque(g, 1 << 28))
                        : binary(g, int_leaf(g), OP_DIVIDE, opaque(g, 0));
    Variable *counter = declare_reserved(g, "i", number(g, 0));
    Expr *body = SEQUENCE(g, observation(g, g->integer, failing), increase(g, counter, 1));
    return repeat(g, EXPR_WHILE, binary(g, use(g, counter), OP_LESS, opaque(g, 0)), body);
}

static Expr *true_assertion(Generator *g)
{
    Expr *truth = with_number(g, opaque(g, 1), OP_GREATER, 0);
    return CALL(g, "assert", binary(g, some_condition(g), OP_OR, truth));
}

static const Rule averted[] = {
    {guarded_index, 4, 0, TOPIC(ARRAYS)},
    {guarded_division, 4, 0, TOPIC(DIVISION)},
    {guarded_field, 3, LINKS},
    {idle_loop, 2, 0, TOPIC(ARRAYS) | TOPIC(WHILE)},
    {true_assertion, 1, ASSERT, TOPIC(LOGIC)},
};

Expr *averted_fault(Generator *g)
{
    if (!affords_loop(g, 4))
        return NULL;
    g->allowance -= 2;
    open_block(g);
    Expr *last = APPLY_RULE(g, averted);
    return close_block_with(g, last ? last : observation(g, g->integer, int_leaf(g)));
}
