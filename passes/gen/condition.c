/* Conditions. Two random ints are never equal, and `<` then cannot be told from `<=`; so most
 * comparisons here are between values that lie close together. */
#include "build.h"

Operator some_comparison(Generator *g)
{
    return (Operator)between(g, OP_EQUAL, OP_GREATER_EQUAL);
}

static Expr *compare_either_way(Generator *g, Expr *one, Expr *other)
{
    Operator op = some_comparison(g);
    return chance(g, 70) ? binary(g, one, op, other) : binary(g, other, op, one);
}

static Expr *any_comparison(Generator *g)
{
    Expr *left = some_int(g);
    Operator op = (Operator)between(g, OP_LESS, OP_GREATER_EQUAL);
    return binary(g, left, op, some_int(g));
}

static Expr *remainder_comparison(Generator *g)
{
    int divisor = between(g, 2, 4);
    Expr *small = remainder_of(g, some_int(g), divisor);
    return compare_either_way(g, small, maybe_opaque(g, between(g, -1, 1)));
}

static Expr *counter_comparison(Generator *g)
{
    const Variable *counter = known_int(g);
    if (!counter)
        return NULL;
    Expr *limit = maybe_opaque(g, between(g, counter->low, counter->high));
    return compare_either_way(g, use(g, counter), limit);
}

/* x + k < x, which is not k < 0 when the sum wraps. */
static Expr *self_comparison(Generator *g)
{
    Expr *x = int_leaf(g);
    Expr *k = maybe_opaque(g, chance(g, 50) ? between(g, -1, 1) : interesting_int(g));
    return compare_either_way(g, binary(g, x, OP_ADD, k), x);
}

/* x - y < 0, which is not x < y when the difference wraps. */
static Expr *sign_test(Generator *g)
{
    Expr *e = some_int(g);
    if (chance(g, 50))
        e = binary(g, e, OP_SUBTRACT, int_leaf(g));
    return compare_either_way(g, e, number(g, 0));
}

static Expr *connective(Generator *g)
{
    Expr *e = some_condition(g);
    Operator op = chance(g, 50) ? OP_AND : OP_OR;
    for (int more = chance(g, 80) ? 1 : 2; more > 0; more--)
        e = binary(g, e, op, some_condition(g));
    return e;
}

static Expr *negation(Generator *g)
{
    return unary(g, UNARY_NOT, some_condition(g));
}

static Expr *constant_truth(Generator *g)
{
    if (!has(g, BOOLS))
        return number(g, between(g, 0, 2));
    Expr *e = node(g, EXPR_BOOL);
    e->boolean = chance(g, 50);
    return e;
}

static Expr *int_as_truth(Generator *g)
{
    return remainder_of(g, some_int(g), 3);
}

static Expr *chosen_truth(Generator *g)
{
    Expr *test = some_condition(g);
    Expr *body = some_condition(g);
    return branch(g, test, body, some_condition(g));
}

static Expr *equality(Generator *g, const Sort *sort)
{
    Expr *left = some_value(g, sort);
    Operator op = chance(g, 50) ? OP_EQUAL : OP_NOT_EQUAL;
    Expr *right = some_value(g, sort);
    if (needs_expected_type(sort, left) || needs_expected_type(sort, right))
        return NULL;
    return binary(g, left, op, right);
}

static Expr *equal_truths(Generator *g)
{
    return equality(g, g->boolean);
}

static Expr *same_object(Generator *g)
{
    const Sort *sort = sort_of_kind(g, chance(g, 50) ? TYPE_RECORD : TYPE_ARRAY);
    return sort ? equality(g, sort) : NULL;
}

static Expr *string_comparison(Generator *g)
{
    if (!g->string)
        return NULL;
    Expr *one = some_string(g);
    return compare_either_way(g, one, some_string(g));
}

static const Rule rules[] = {
    {remainder_comparison, 12},
    {any_comparison, 10},
    {counter_comparison, 12},
    {self_comparison, 4},
    {sign_test, 4},
    {connective, 10, 0, TOPIC(LOGIC)},
    {negation, 3, 0, TOPIC(LOGIC)},
    {constant_truth, 1},
    {int_as_truth, 3, INT_TRUTH},
    {chosen_truth, 2, VALUE_BLOCKS},
    {any_sort_rule, 8, BOOLS},
    {equal_truths, 2, BOOLS},
    {same_object, 2, ARRAY_VALUES},
    {string_comparison, 4, STRING_ORDER},
};

Expr *some_condition(Generator *g)
{
    Expr *e = apply_value_rule(g, g->boolean, rules, COUNT_OF(rules));
    if (!e)
        e = counter_comparison(g);
    return e ? e : any_comparison(g);
}
