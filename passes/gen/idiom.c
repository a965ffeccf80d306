/* Shapes of code that optimizers and register allocators look for, and that random statements
 * seldom fall into. Each is run over values on both sides of the point where a careless
 * transformation goes wrong. */
#include "build.h"

enum { MAX_TRIPS = 16 };

/* Where a run of MAX_TRIPS consecutive values starts. */
static int some_base(Generator *g)
{
    static const int bases[] = {0, 0, 0, 1, -3, 97, 250, INT32_MIN, INT32_MAX - MAX_TRIPS};
    int base = ONE_OF(g, bases);
    return allows(g, TOPIC(OVERFLOW)) ? base : base % 1000;
}

static Expr *marker(Generator *g)
{
    return observation(g, g->integer, number(g, between(g, 1, 999)));
}

static Expr *short_arm(Generator *g)
{
    return chance(g, 75) ? marker(g) : some_block(g);
}

/* A chain of else ifs, dense or sparse, with holes and repeats, tried on each case and beyond. */
static Expr *dispatch(Generator *g)
{
    int base = some_base(g);
    int cases = chance(g, 30) ? MAX_TRIPS - 3 : between(g, 4, MAX_TRIPS - 4);
    Loop loop = open_loop(g, base, base + cases + 2);
    Expr *selector = use(g, loop.counter);
    int stride = base < 1000 && base > -1000 && chance(g, 35) ? between(g, 2, 40) : 1;
    if (stride > 1 || chance(g, 30)) {
        Expr *scaled = binary(g, selector, OP_MULTIPLY, opaque(g, stride));
        selector = use(g, declare_reserved(g, "k", scaled));
    }
    Expr *chain = node(g, EXPR_IF);
    for (int i = 1; i <= cases; i++) {
        int label = stride * (base + (chance(g, 85) ? i : between(g, 1, cases)));
        add_arm(g, chain, with_number(g, selector, OP_EQUAL, label), short_arm(g));
    }
    if (chance(g, 40))
        add_arm(g, chain, chain->branch.arms.items[0]->test, marker(g));
    if (chance(g, 70))
        chain->branch.otherwise = short_arm(g);
    emit(g, chain);
    return close_loop(g, &loop);
}

static Expr *related_tests(Generator *g, Expr *x, Expr *y, int levels)
{
    if (levels == 0)
        return marker(g);
    Expr *limit = offset(g, y, between(g, -1, 1));
    Operator op = some_comparison(g);
    Expr *test = chance(g, 70) ? binary(g, x, op, limit) : binary(g, limit, op, x);
    Expr *body = related_tests(g, x, y, levels - 1);
    return branch(g, test, body, related_tests(g, x, y, between(g, 0, levels - 1)));
}

/* Nested comparisons of the same two values, where the outer may or may not decide the inner. */
static Expr *correlated(Generator *g)
{
    int base = some_base(g);
    Loop loop = open_loop(g, base, base + 4);
    Expr *x = use(g, loop.counter);
    if (chance(g, 60))
        x = use(g, declare_reserved(g, "x", binary(g, x, OP_ADD, opaque(g, between(g, -1, 0)))));
    Expr *y = number(g, base + between(g, 0, 3));
    if (chance(g, 50))
        y = use(g, declare_reserved(g, "y", binary(g, opaque(g, 0), OP_ADD, y)));
    for (int count = between(g, 1, 2); count > 0; count--)
        emit(g, related_tests(g, x, y, between(g, 2, 3)));
    return close_loop(g, &loop);
}

/* min, max, abs and their near misses: branches that can become conditional moves. */
static Expr *diamond(Generator *g)
{
    Loop loop = open_loop(g, -2, 2);
    Expr *a = use(g, declare(g, g->integer, chance(g, 50) ? some_int(g) : use(g, loop.counter)));
    Expr *b = use(g, declare(g, g->integer, chance(g, 50) ? some_int(g) : opaque(g, 0)));
    Expr *target = chance(g, 50) ? a : use(g, declare(g, g->integer, int_leaf(g)));
    Expr *test = binary(g, a, some_comparison(g), b);
    Expr *values[] = {a, b, b, unary(g, UNARY_NEGATE, a), offset(g, b, 1), number(g, 0)};
    Expr *body = assign(g, target, ONE_OF(g, values));
    if (chance(g, 30))
        body = SEQUENCE(g, body, assign(g, b, ONE_OF(g, values)));
    Expr *otherwise = chance(g, 60) ? assign(g, target, ONE_OF(g, values)) : NULL;
    emit(g, branch(g, test, body, otherwise));
    return close_loop(g, &loop);
}

static ExprList declare_ints(Generator *g, int count)
{
    ExprList variables = {0};
    for (int i = 0; i < count; i++) {
        Expr *leaf = int_leaf(g);
        Expr *value = binary(g, leaf, OP_ADD, opaque(g, interesting_int(g)));
        PUSH(g->arena, &variables, use(g, declare(g, g->integer, value)));
    }
    return variables;
}

static Expr *close_observed(Generator *g, Expr *last)
{
    emit(g, last);
    observe_block(g);
    return close_block(g);
}

/* Variables that trade values each time round: in SSA form, copies that must act at once. */
static Expr *rotation(Generator *g)
{
    open_block(g);
    ExprList ring = declare_ints(g, between(g, 2, 5));
    Loop loop = open_loop(g, 0, between(g, 1, 6));
    Expr *saved = use(g, declare_reserved(g, "saved", ring.items[0]));
    Expr *test = chance(g, 30) ? some_condition(g) : NULL;
    open_block(g);
    for (int i = 1; i < ring.count; i++)
        emit(g, assign(g, ring.items[i - 1], ring.items[i]));
    Expr *last = chance(g, 60) ? saved : binary(g, saved, OP_ADD, ring.items[0]);
    Expr *turn = close_block_with(g, assign(g, LAST(ring), last));
    emit(g, test ? branch(g, test, turn, NULL) : turn);
    return close_observed(g, close_loop(g, &loop));
}

/* More live values than registers, across whatever a random block does. */
static Expr *pressure(Generator *g)
{
    open_block(g);
    ExprList live = declare_ints(g, between(g, 6, 20));
    g->allowance -= live.count / 2;
    Loop loop = open_loop(g, 0, between(g, 1, 3));
    EACH(i, live) {
        Expr *other = ONE_IN(g, live);
        if (allows(g, TOPIC(DIVISION)) && chance(g, 20))
            other = binary(g, other, OP_DIVIDE, maybe_opaque(g, interesting_divisor(g)));
        Expr *sum = binary(g, live.items[i], chance(g, 50) ? OP_ADD : OP_SUBTRACT, other);
        emit(g, assign(g, live.items[i], sum));
        charge(g, 6);
        if (chance(g, 12))
            emit(g, some_block(g));
    }
    return close_observed(g, close_loop(g, &loop));
}

/* An expression that is the same each time round, unless a late turn changes an operand. */
static Expr *invariant(Generator *g)
{
    Expr *a = steady_place(g, g->integer);
    if (!a)
        return NULL;
    Expr *b = int_leaf(g);
    Loop loop = open_loop(g, 0, between(g, 2, 6));
    Expr *value = binary(g, a, some_arithmetic(g), b);
    Operator op = allows(g, TOPIC(DIVISION)) ? OP_DIVIDE : OP_MULTIPLY;
    observe(g, with_number(g, value, op, interesting_divisor(g)));
    if (chance(g, 70)) {
        Expr *change = chance(g, 60) ? update(g, a) : some_block(g);
        emit(g, branch(g, with_number(g, use(g, loop.counter), OP_EQUAL, 1), change, NULL));
    }
    return close_loop(g, &loop);
}

/* The same, where what changes the operand is a call. */
static Expr *invariant_but_for_call(Generator *g)
{
    const Function *function =
        g->functions.count ? callable(g, ONE_IN(g, g->functions)->result) : NULL;
    if (!function || !function->assigns || function->assigns->hidden)
        return NULL;
    Loop loop = open_loop(g, 0, 2);
    observe(g, use(g, function->assigns));
    Expr *is_turn = binary(g, use(g, loop.counter), OP_EQUAL, opaque(g, 1));
    emit(g, branch(g, is_turn, observed_call(g, function), NULL));
    return close_loop(g, &loop);
}

/* The same operands again: perhaps exchanged, perhaps changed meanwhile, perhaps on one path. */
static Expr *recomputation(Generator *g)
{
    open_block(g);
    ExprList operands = declare_ints(g, 2);
    Expr *a = operands.items[0];
    Expr *b = operands.items[1];
    Operator op = some_arithmetic(g);
    Expr *first = observation(g, g->integer, binary(g, a, op, b));
    emit(g, chance(g, 30) ? branch(g, some_condition(g), first, NULL) : first);
    if (chance(g, 40))
        emit(g, some_block(g));
    observe(g, chance(g, 50) ? binary(g, a, op, b) : binary(g, b, op, a));
    return close_block(g);
}

/* Dividends around a multiple of the divisor or an end of the range, where rounding shows. */
static Expr *division_table(Generator *g)
{
    int divisor = interesting_divisor(g);
    int centres[] = {0, divisor, INT32_MIN, INT32_MAX / divisor * divisor,
                     -INT32_MAX / divisor * divisor};
    Loop loop = open_loop(g, -2, 2);
    Expr *value = binary(g, opaque(g, ONE_OF(g, centres)), OP_ADD, use(g, loop.counter));
    Expr *dividend = use(g, declare_reserved(g, "x", value));
    observe(g, with_number(g, dividend, OP_DIVIDE, divisor));
    observe(g, remainder_of(g, dividend, divisor));
    observe(g, binary(g, dividend, OP_DIVIDE, opaque(g, divisor)));
    if (has(g, MODULO))
        observe(g, binary(g, dividend, OP_MODULO, opaque(g, divisor)));
    return close_loop(g, &loop);
}

/* Arithmetic on two counters, compared with what it gives at one corner of their ranges: an
 * analysis that gets the range of the result wrong will decide the test. */
static Expr *range_corner(Generator *g)
{
    int x_low = between(g, -5, 2);
    int y_low = between(g, -5, 2);
    Loop outer = open_loop(g, x_low, x_low + 3);
    Loop inner = open_loop(g, y_low, y_low + 3);
    for (int count = between(g, 2, 4); count > 0; count--) {
        int x = x_low + 3 * between(g, 0, 1);
        int y = y_low + 3 * between(g, 0, 1);
        Operator op =
            (Operator)between(g, OP_ADD, allows(g, TOPIC(DIVISION)) ? OP_MODULO : OP_MULTIPLY);
        int divisor = chance(g, 70) ? between(g, 2, 4) : -between(g, 1, 3);
        Expr *left = use(g, outer.counter);
        Expr *e = op == OP_MODULO   ? remainder_of(g, left, divisor)
                  : op == OP_DIVIDE ? with_number(g, left, op, divisor)
                                    : binary(g, left, op, use(g, inner.counter));
        int corners[] = {[OP_ADD] = x + y,
                         [OP_SUBTRACT] = x - y,
                         [OP_MULTIPLY] = x * y,
                         [OP_DIVIDE] = x / divisor,
                         [OP_MODULO] = x % divisor};
        Expr *test = with_number(g, e, some_comparison(g), corners[op]);
        emit(g, branch(g, test, marker(g), NULL));
    }
    emit(g, close_loop(g, &inner));
    return close_loop(g, &outer);
}

/* Operators on constants alone: the compiler's arithmetic must be the machine's. */
static Expr *constant_folding(Generator *g)
{
    int left = interesting_int(g);
    int right = interesting_divisor(g);
    Expr *test = with_number(g, number(g, left), some_comparison(g), right);
    int last = allows(g, TOPIC(DIVISION)) ? OP_DIVIDE : OP_MULTIPLY;
    Operator op = (Operator)between(g, OP_ADD, has(g, MODULO) ? OP_MODULO : last);
    Expr *folded = observation(g, g->integer, with_number(g, number(g, left), op, right));
    return SEQUENCE(g, folded, branch(g, test, marker(g), NULL));
}

static const Rule rules[] = {
    {correlated, 5},
    {dispatch, 4},
    {diamond, 4},
    {rotation, 4},
    {pressure, 3},
    {invariant, 4},
    {recomputation, 3},
    {division_table, 4, 0, TOPIC(DIVISION)},
    {constant_folding, 3},
    {range_corner, 4},
    {invariant_but_for_call, 8, FUNCTIONS},
};

Expr *scalar_idiom(Generator *g)
{
    if (!affords_loop(g, MAX_TRIPS / 2))
        return NULL;
    g->allowance -= 3;
    return APPLY_RULE(g, rules);
}
