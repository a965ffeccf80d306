/* Arithmetic for programs that must not overflow.
 *
 * Each int expression has a range. Whatever is stored, passed or returned is below STORED_LIMIT,
 * and no step on the way exceeds LARGEST_INT. A value that might is first wrapped, which leaves a
 * small value as it is, so counters and indexes keep their promises. */
#include "build.h"

/* Even, so that wrapping keeps an odd divisor odd. */
enum { FACTOR_LIMIT = 10000 };

typedef struct {
    int64_t low, high;
} Range;

Expr *with_range(Generator *g, Expr *e, int64_t low, int64_t high)
{
    if (!allows(g, TOPIC(OVERFLOW)))
        map_put(g->arena, &g->ranges, e, arena_copy(g->arena, &(Range){low, high}, sizeof(Range)));
    return e;
}

static Range joined(Range a, Range b)
{
    return (Range){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

static Range range_of(const Generator *g, const Expr *e)
{
    const Range *known = map_get(&g->ranges, e);
    if (known)
        return *known;
    if (e->kind == EXPR_INT)
        return (Range){e->integer, e->integer};
    if (e->kind == EXPR_UNARY && e->unary.op == UNARY_NEGATE) {
        Range operand = range_of(g, e->unary.operand);
        return (Range){-operand.high, -operand.low};
    }
    if (e->kind == EXPR_BLOCK || e->kind == EXPR_LET)
        return range_of(g, e->kind == EXPR_LET ? LAST(e->let.body) : LAST(e->items));
    if (e->kind == EXPR_CHAIN && operator_class(LAST(e->chain.steps)->op) == CLASS_COMPARISON)
        return (Range){0, 1};
    if (e->kind == EXPR_CHAIN && LAST(e->chain.steps)->op >= OP_AND)
        return joined((Range){0, 1}, range_of(g, LAST(e->chain.steps)->operand));
    if (e->kind != EXPR_IF)
        return (Range){1 - STORED_LIMIT, STORED_LIMIT - 1};
    Range range = range_of(g, e->branch.otherwise);
    EACH(i, e->branch.arms)
        range = joined(range, range_of(g, e->branch.arms.items[i]->body));
    return range;
}

static int64_t magnitude(Range range)
{
    return -range.low > range.high ? -range.low : range.high;
}

/* What follows builds the results of wrap(n, m) and magnitude(n), as functions or in place. */
static Expr *result(Generator *g, Expr *e)
{
    return has(g, VALUE_BLOCKS) ? e : returning_any(g, e);
}

static Expr *negated(Generator *g, Expr *e)
{
    return unary(g, UNARY_NEGATE, e);
}

static Expr *wrapping_by_division(Generator *g, Expr *n, Expr *m)
{
    Expr *below_zero = chain(g, chain(g, negated(g, n), OP_DIVIDE, m), OP_MULTIPLY, m);
    Expr *above_zero = chain(g, chain(g, n, OP_DIVIDE, m), OP_MULTIPLY, m);
    return branch(g, with_number(g, n, OP_LESS, 0), chain(g, n, OP_ADD, below_zero),
                  chain(g, n, OP_SUBTRACT, above_zero));
}

/* Without division, only what is less than twice too large keeps something of its value. */
static Expr *wrapping(Generator *g, Expr *n, Expr *m)
{
    if (allows(g, TOPIC(DIVISION)))
        return wrapping_by_division(g, n, m);
    Expr *less = chain(g, n, OP_SUBTRACT, m);
    Expr *more = chain(g, n, OP_ADD, m);
    Expr *e = branch(g, chain(g, less, OP_GREATER_EQUAL, m), result(g, number(g, 1)), result(g, n));
    add_arm(g, e, chain(g, n, OP_GREATER_EQUAL, m), result(g, less));
    add_arm(g, e, chain(g, more, OP_LESS_EQUAL, negated(g, m)), result(g, number(g, -1)));
    add_arm(g, e, with_number(g, more, OP_LESS_EQUAL, 0), result(g, more));
    return e;
}

static Expr *dropping_sign(Generator *g, Expr *n)
{
    return branch(g, with_number(g, n, OP_LESS, 0), negated(g, n), n);
}

void define_range_helpers(Generator *g)
{
    if (!allows(g, TOPIC(OVERFLOW)) && (g->portable || !allows(g, TOPIC(DIVISION)))) {
        Function *wrap = new_function(g, name_of("wrap"), g->integer);
        PUSH(g->arena, &wrap->parameters, g->integer);
        PUSH(g->arena, &wrap->parameters, g->integer);
        Variable **parameters = open_function(g, wrap);
        close_helper(g, wrapping(g, use(g, parameters[0]), use(g, parameters[1])));
    }
    if (g->portable && allows(g, TOPIC(DIVISION)))
        close_helper(g, dropping_sign(g, open_helper(g, "magnitude", g->integer, g->integer)));
}

bool can_wrap(const Generator *g)
{
    return allows(g, TOPIC(OVERFLOW)) || allows(g, TOPIC(DIVISION)) || has(g, FUNCTIONS) ||
           has(g, VALUE_BLOCKS) || has(g, INT_TRUTH);
}

static Expr *wrapped(Generator *g, Expr *e, int limit)
{
    Expr *m = number(g, limit);
    if (allows(g, TOPIC(DIVISION)) && !g->portable)
        return remainder_of(g, e, limit);
    if (!can_wrap(g))
        return number(g, 1);
    if (has(g, FUNCTIONS))
        e = call_with_any(g, name_of("wrap"), LIST(g, e, m));
    else if (has(g, VALUE_BLOCKS))
        e = with_n(g, e, wrapping(g, the_n(g), m));
    else
        e = chain(g, chain(g, chain(g, e, OP_LESS, m), OP_MULTIPLY, e), OP_MULTIPLY,
                  chain(g, e, OP_GREATER, negated(g, m)));
    return with_range(g, e, 1 - limit, limit - 1);
}

Expr *storable(Generator *g, Expr *e)
{
    if (!e || allows(g, TOPIC(OVERFLOW)) || magnitude(range_of(g, e)) < STORED_LIMIT)
        return e;
    return wrapped(g, e, STORED_LIMIT);
}

Expr *divisible(Generator *g, Expr *e)
{
    if (!g->portable || range_of(g, e).low >= 0)
        return e;
    Range range = range_of(g, e);
    if (e->kind == EXPR_UNARY && range.high <= 0)
        return e->unary.operand;
    if (has(g, FUNCTIONS))
        e = call_with_any(g, name_of("magnitude"), LIST(g, e));
    else
        e = with_n(g, e, dropping_sign(g, the_n(g)));
    return with_range(g, e, 0, magnitude(range));
}

static Range product(Range a, int64_t factor)
{
    return joined((Range){a.low * factor, a.low * factor},
                  (Range){a.high * factor, a.high * factor});
}

static Range range_of_step(Range a, Operator op, Range b)
{
    if (op == OP_ADD)
        return (Range){a.low + b.low, a.high + b.high};
    if (op == OP_SUBTRACT)
        return (Range){a.low - b.high, a.high - b.low};
    if (op == OP_MULTIPLY)
        return joined(product(a, b.low), product(a, b.high));
    int64_t most = op == OP_MODULO ? magnitude(b) : magnitude(a) / (b.low > 0 ? b.low : 1);
    return (Range){a.low >= 0 && b.low >= 0 ? 0 : -most, most};
}

Expr *arithmetic_in_range(Generator *g, Expr *left, Operator op, Expr *right)
{
    if (op == OP_DIVIDE) {
        left = divisible(g, left);
        right = divisible(g, right);
    }
    Range a = range_of(g, left);
    Range b = range_of(g, right);
    Range range = range_of_step(a, op, b);
    if (magnitude(range) <= LARGEST_INT)
        return with_range(g, chain(g, left, op, right), range.low, range.high);
    if (magnitude(a) > magnitude(b))
        return arithmetic_in_range(g, wrapped(g, left, FACTOR_LIMIT), op, right);
    return arithmetic_in_range(g, left, op, wrapped(g, right, FACTOR_LIMIT));
}
