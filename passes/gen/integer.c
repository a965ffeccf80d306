/* Expressions of sort int. Sums and differences are the most common, because they lose nothing of
 * their operands. */
#include "build.h"

static int wrapped(int64_t value)
{
    return (int32_t)(uint32_t)value;
}

/* Small, or beside a power of two (where encodings and overflow change), or anything at all. */
static int any_interesting_int(Generator *g)
{
    static const int extremes[] = {INT32_MIN, INT32_MIN + 1, INT32_MAX, INT32_MAX - 1, -1, 0};
    int kind = between(g, 0, 9);
    if (kind < 4)
        return between(g, -3, 12);
    if (kind < 5)
        return ONE_OF(g, extremes);
    if (kind < 7) {
        int64_t power = (int64_t)1 << between(g, 2, 31);
        power += between(g, -1, 1);
        return wrapped(chance(g, 30) ? -power : power);
    }
    return kind < 9 ? between(g, -1000, 1000) : between(g, INT32_MIN, INT32_MAX);
}

int interesting_int(Generator *g)
{
    int value = any_interesting_int(g);
    return allows(g, TOPIC(OVERFLOW)) ? value : value % LARGEST_INT;
}

int interesting_divisor(Generator *g)
{
    static const int common[] = {-1, 1, 2, -2, 3, -3, 4, 5, 6, 7, -7, 8, -8, 10, 14, 16, 100, 641};
    int divisor = chance(g, 60) ? ONE_OF(g, common) : interesting_int(g);
    return divisor ? divisor : -1;
}

Expr *opaque(Generator *g, int value)
{
    if (g->frame->function && !has(g, SHARING))
        return number(g, value);
    return offset(g, use(g, g->zero), value);
}

Expr *maybe_opaque(Generator *g, int value)
{
    return chance(g, 40) ? opaque(g, value) : number(g, value);
}

Expr *below(Generator *g, int limit)
{
    Expr *remainder = remainder_of(g, some_int(g), limit);
    charge(g, 8);
    if (g->portable || !allows(g, TOPIC(DIVISION)))
        return remainder;
    Expr *positive = offset(g, remainder, limit);
    if (has(g, MODULO) && chance(g, 70))
        return remainder_of(g, positive, limit);
    return with_number(g, positive, OP_DIVIDE, 2);
}

Expr *int_leaf(Generator *g)
{
    const Variable *variable = chance(g, 80) ? variable_of(g, g->integer) : NULL;
    charge(g, 1);
    return variable ? use(g, variable) : number(g, interesting_int(g));
}

Operator some_arithmetic(Generator *g)
{
    static const Operator operators[] = {OP_ADD, OP_ADD, OP_SUBTRACT, OP_SUBTRACT, OP_MULTIPLY};
    return ONE_OF(g, operators);
}

static Expr *arithmetic(Generator *g)
{
    Expr *left = some_int(g);
    Operator op = some_arithmetic(g);
    return binary(g, left, op, some_int(g));
}

/* Constants on either side, and one after another, for identities and reassociation. */
static Expr *with_constants(Generator *g)
{
    Expr *e = some_int(g);
    for (int count = between(g, 1, 2); count > 0; count--) {
        Operator op = some_arithmetic(g);
        Expr *constant = number(g, interesting_int(g));
        e = chance(g, 70) ? binary(g, e, op, constant) : binary(g, constant, op, e);
    }
    return e;
}

/* base + index * scale + displacement, which x86 can do in one instruction, or nearly. */
static Expr *scaled_sum(Generator *g)
{
    Expr *base = some_int(g);
    Expr *index = int_leaf(g);
    Expr *scaled = with_number(g, index, OP_MULTIPLY, between(g, 2, 9));
    Expr *sum = binary(g, base, chance(g, 75) ? OP_ADD : OP_SUBTRACT, scaled);
    return offset(g, sum, interesting_int(g));
}

/* (a + b) - a, a - (b - a) and the like: some cancel, and some only look as if they did. */
static Expr *recurring_operands(Generator *g)
{
    Expr *operands[2];
    operands[0] = int_leaf(g);
    operands[1] = int_leaf(g);
    Expr *e = binary(g, operands[0], some_arithmetic(g), operands[1]);
    for (int count = between(g, 1, 2); count > 0; count--) {
        Expr *again = ONE_OF(g, operands);
        Operator op = some_arithmetic(g);
        e = chance(g, 50) ? binary(g, e, op, again) : binary(g, again, op, e);
    }
    return e;
}

Operator some_division(Generator *g)
{
    return has(g, MODULO) && chance(g, 40) ? OP_MODULO : OP_DIVIDE;
}

/* Sometimes of a product by the same constant, which cancels only if nothing wraps. */
static Expr *division_by_constant(Generator *g)
{
    int divisor = interesting_divisor(g);
    Expr *dividend = some_int(g);
    if (chance(g, 10))
        dividend = with_number(g, dividend, OP_MULTIPLY, divisor);
    return with_number(g, dividend, some_division(g), divisor);
}

static Expr *some_divisor(Generator *g)
{
    if (chance(g, 40))
        return opaque(g, interesting_divisor(g));
    if (chance(g, 30))
        return offset(g, with_number(g, some_int(g), OP_MULTIPLY, 2), 1);
    int limit = between(g, 2, 9);
    Expr *small = below(g, limit);
    return offset(g, small, chance(g, 50) ? 1 : -limit);
}

static Expr *division(Generator *g)
{
    Expr *dividend = some_int(g);
    Operator op = some_division(g);
    return binary(g, dividend, op, some_divisor(g));
}

static Expr *negation(Generator *g)
{
    return unary(g, UNARY_NEGATE, some_int(g));
}

static Expr *hidden_constant(Generator *g)
{
    return opaque(g, interesting_int(g));
}

/* Appel gives a value to a comparison, but to & and | only a truth. */
static Expr *truth_as_int(Generator *g)
{
    Expr *truth = some_condition(g);
    if (g->portable) {
        truth = branch(g, truth, number(g, 1), number(g, 0));
        Operator op = some_comparison(g);
        truth = binary(g, truth, op, maybe_opaque(g, between(g, 0, 1)));
    } else if (allows(g, TOPIC(LOGIC)) && chance(g, 50)) {
        Operator op = chance(g, 50) ? OP_AND : OP_OR;
        truth = binary(g, truth, op, some_int(g));
    }
    return binary(g, truth, OP_ADD, int_leaf(g));
}

/* Nested to the right, so that every left operand waits in a register. */
static Expr *waiting_operands(Generator *g)
{
    Expr *e = some_int(g);
    for (int count = between(g, 4, 16); count > 0; count--) {
        Expr *leaf = int_leaf(g);
        Expr *left = offset(g, leaf, between(g, 1, 9));
        Operator op = some_arithmetic(g);
        e = binary(g, left, op == OP_MULTIPLY && !allows(g, TOPIC(OVERFLOW)) ? OP_ADD : op, e);
        charge(g, 3);
    }
    return e;
}

/* x + (x := e; ...) + x: the first x must be read before the assignment, the last after. */
static Expr *assignment_between_reads(Generator *g)
{
    Expr *place = steady_place(g, g->integer);
    if (!place)
        return NULL;
    Expr *change = update(g, place);
    if (!has(g, VALUE_ASSIGNMENT) || chance(g, 50))
        change = SEQUENCE(g, change, int_leaf(g));
    Expr *e = binary(g, place, some_arithmetic(g), change);
    return chance(g, 50) ? e : binary(g, e, some_arithmetic(g), place);
}

/* x + f() + x, where f assigns x. */
static Expr *call_between_reads(Generator *g)
{
    const Function *function = callable(g, g->integer);
    if (!function || !function->assigns || function->assigns->hidden)
        return NULL;
    Expr *read = use(g, function->assigns);
    Expr *called = call_of(g, function);
    Expr *e = binary(g, read, some_arithmetic(g), called);
    return chance(g, 50) ? e : binary(g, e, some_arithmetic(g), read);
}

static Expr *array_length(Generator *g)
{
    const Sort *sort = sort_of_kind(g, TYPE_ARRAY);
    Expr *array = some_value(g, sort);
    return needs_expected_type(sort, array) ? NULL : unary(g, UNARY_LENGTH, array);
}

static Expr *cell_of_join(Generator *g)
{
    const Sort *sort = sort_of_kind(g, TYPE_ARRAY);
    if (sort->element != g->integer)
        return NULL;
    Expr *left = some_value(g, sort);
    Expr *joined = chain(g, left, OP_ADD, some_value(g, sort));
    return cell(g, joined, below(g, 2 * sort->length));
}

static const Rule rules[] = {
    {arithmetic, 20},
    {any_sort_rule, 30},
    {int_leaf, 10},
    {with_constants, 8},
    {scaled_sum, 3},
    {recurring_operands, 4},
    {division_by_constant, 6, 0, TOPIC(DIVISION)},
    {division, 3, 0, TOPIC(DIVISION)},
    {negation, 2},
    {hidden_constant, 2},
    {truth_as_int, 3, INT_TRUTH},
    {waiting_operands, 1, ROOM},
    {assignment_between_reads, 4, VALUE_BLOCKS, TOPIC(ORDER)},
    {call_between_reads, 6, FUNCTIONS, TOPIC(ORDER)},
    {array_length, 1, LENGTH, TOPIC(ARRAYS)},
    {cell_of_join, 1, LISTS | ROOM, TOPIC(ARRAYS)},
    {int_from_string, 4, STRINGS},
    {input_byte, 1, 0, TOPIC(INPUT) | TOPIC(ORDER)},
};

Expr *some_int(Generator *g)
{
    Expr *e = apply_value_rule(g, g->integer, rules, COUNT_OF(rules));
    return e ? e : int_leaf(g);
}
