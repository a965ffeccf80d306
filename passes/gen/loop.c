/* Loops. Each has a reserved counter whose range is known in the body, and is spelled in any of
 * the ways that the language has: up or down, with a strict or a loose test, constant or not. */
#include "build.h"

enum { MAX_TRIPS = 9, TYPICAL_BODY_WORK = 60 };

bool affords_loop(const Generator *g, int trips)
{
    return affords(g, (long)trips * TYPICAL_BODY_WORK);
}

static void enter_body(Generator *g, Loop *loop, int low, int high, int trips)
{
    loop->counter->low = low;
    loop->counter->high = high;
    loop->was_in_loop = g->frame->in_loop;
    loop->outer_repeats = g->frame->repeats;
    g->frame->in_loop = has(g, LOOPS);
    g->frame->repeats *= trips;
    charge(g, 6);
    open_block(g);
}

static Loop open_for(Generator *g, Expr *from, Expr *to, int low, int high)
{
    Loop loop = {.from = from, .to = to};
    open_block(g);
    loop.counter = introduce(g, "i", g->integer);
    loop.counter->reserved = true;
    enter_body(g, &loop, low, high, high - low + 1);
    return loop;
}

/* Holds until the counter has stepped past `last`. At an end of the int range that step wraps,
 * and only != can tell. */
static Expr *not_past(Generator *g, Expr *counter, int last, int step)
{
    int64_t beyond = (int64_t)last + step;
    if (beyond != (int32_t)beyond || chance(g, 15))
        return binary(g, counter, OP_NOT_EQUAL, maybe_opaque(g, (int32_t)(uint32_t)beyond));
    bool strict = chance(g, 60);
    Expr *limit = maybe_opaque(g, strict ? (int)beyond : last);
    Operator less = strict ? OP_LESS : OP_LESS_EQUAL;
    Operator greater = strict ? OP_GREATER : OP_GREATER_EQUAL;
    if (chance(g, 80))
        return binary(g, counter, step > 0 ? less : greater, limit);
    return binary(g, limit, step > 0 ? greater : less, counter);
}

static Loop open_counter(Generator *g, Expr *first, int step)
{
    open_block(g);
    return (Loop){.counter = declare_reserved(g, "i", first), .step = step};
}

Loop open_loop(Generator *g, int low, int high)
{
    if (!has(g, LOOPS)) {
        Loop once = open_counter(g, maybe_opaque(g, between(g, low, high)), 0);
        enter_body(g, &once, low, high, 1);
        return once;
    }
    if (has(g, FOR) && (!allows(g, TOPIC(WHILE)) || chance(g, 60))) {
        Expr *from = chance(g, 80) ? number(g, low) : opaque(g, low);
        return open_for(g, from, maybe_opaque(g, high), low, high);
    }
    int step = chance(g, 70) ? 1 : -1;
    int first = step > 0 ? low : high;
    Loop loop = open_counter(g, chance(g, 80) ? number(g, first) : opaque(g, first), step);
    loop.test = not_past(g, use(g, loop.counter), step > 0 ? high : low, step);
    loop.runs_once = low <= high;
    enter_body(g, &loop, low, high, high - low + 1);
    return loop;
}

Expr *close_loop(Generator *g, const Loop *loop)
{
    observe_block(g);
    if (loop->test)
        emit(g, increase(g, loop->counter, loop->step));
    Expr *body = close_block(g);
    g->frame->in_loop = loop->was_in_loop;
    g->frame->repeats = loop->outer_repeats;
    if (loop->test) {
        bool test_last = has(g, DO) && loop->runs_once && g->nesting < 3 && chance(g, 40);
        emit(g, repeat(g, test_last ? EXPR_DO : EXPR_WHILE, loop->test, body));
        if (chance(g, 30))
            observe(g, use(g, loop->counter));
        return close_block(g);
    }
    return close_block_with(g, loop->from ? counting(g, loop->counter, loop->from, loop->to, body)
                                          : body);
}

static Expr *fill_loop(Generator *g, Loop loop)
{
    if (chance(g, 40))
        observe(g, use(g, loop.counter));
    emit_statements(g, between(g, 1, 4));
    return close_loop(g, &loop);
}

static Expr *counted(Generator *g)
{
    int low = chance(g, 70) ? 0 : between(g, -5, 5);
    return fill_loop(g, open_loop(g, low, low + between(g, 0, MAX_TRIPS - 1)));
}

static Expr *at_end_of_range(Generator *g)
{
    int span = between(g, 0, 4);
    int margin = chance(g, 70) ? 0 : 1;
    int low = chance(g, 60) ? INT32_MAX - margin - span : INT32_MIN + margin;
    return fill_loop(g, open_loop(g, low, low + span));
}

/* It may not run at all. */
static Expr *computed_bound(Generator *g)
{
    int high = between(g, 1, MAX_TRIPS - 1);
    Expr *bound = offset(g, below(g, high + 3), -2);
    if (has(g, FOR))
        return fill_loop(g, open_for(g, number(g, 0), bound, 0, high));
    Loop loop = open_counter(g, bound, -1);
    loop.test = with_number(g, use(g, loop.counter), OP_GREATER_EQUAL, 0);
    enter_body(g, &loop, 0, high, high + 1);
    return fill_loop(g, loop);
}

/* A for reads its bound once. */
static Expr *bound_changed_in_body(Generator *g)
{
    int high = between(g, 1, MAX_TRIPS - 1);
    open_block(g);
    Variable *bound = declare_reserved(g, "n", maybe_opaque(g, high));
    Loop loop = open_for(g, number(g, 0), use(g, bound), 0, high);
    emit(g, increase(g, bound, -1));
    return close_block_with(g, fill_loop(g, loop));
}

static Expr *strided(Generator *g)
{
    int step = between(g, 2, 4);
    int limit = between(g, 1, MAX_TRIPS * step);
    Loop loop = open_counter(g, maybe_opaque(g, 0), step);
    loop.test = binary(g, use(g, loop.counter), OP_LESS, maybe_opaque(g, limit));
    enter_body(g, &loop, 0, limit - 1, MAX_TRIPS);
    return fill_loop(g, loop);
}

/* Counts up from a positive start for as long as it stays positive: it ends only by wrapping. */
static Expr *until_wrapped(Generator *g)
{
    int step = between(g, INT32_MAX / MAX_TRIPS + 1, INT32_MAX);
    Loop loop = open_counter(g, maybe_opaque(g, between(g, 1, 5)), step);
    loop.test = with_number(g, use(g, loop.counter), OP_GREATER, 0);
    enter_body(g, &loop, 1, INT32_MAX, MAX_TRIPS);
    return fill_loop(g, loop);
}

/* The test has side effects of its own, so it shows how often it is evaluated. */
static Expr *with_second_test(Generator *g)
{
    int limit = between(g, 2, MAX_TRIPS - 1);
    Loop loop = open_counter(g, number(g, 0), 1);
    Expr *counter = use(g, loop.counter);
    long repeats = g->frame->repeats;
    g->frame->repeats *= limit + 1;
    Expr *wanted = binary(g, some_condition(g), OP_OR, with_number(g, counter, OP_LESS, limit / 2));
    g->frame->repeats = repeats;
    loop.test = binary(g, wanted, OP_AND, with_number(g, counter, OP_LESS, limit));
    enter_body(g, &loop, 0, limit - 1, limit);
    return fill_loop(g, loop);
}

static Expr *left_by_break(Generator *g)
{
    int last = between(g, 0, MAX_TRIPS - 1);
    Loop loop = open_counter(g, number(g, 0), 1);
    loop.test = has(g, BOOLS) ? node(g, EXPR_BOOL) : number(g, 1);
    if (has(g, BOOLS))
        loop.test->boolean = true;
    enter_body(g, &loop, 0, last, last + 1);
    emit(g, some_block(g));
    Expr *done = binary(g, use(g, loop.counter), OP_GREATER_EQUAL, maybe_opaque(g, last));
    emit(g, branch(g, done, node(g, EXPR_BREAK), NULL));
    return fill_loop(g, loop);
}

static const Rule rules[] = {
    {counted, 10},
    {at_end_of_range, 6, 0, TOPIC(OVERFLOW)},
    {computed_bound, 4},
    {bound_changed_in_body, 3, FOR},
    {strided, 2, 0, TOPIC(WHILE)},
    {until_wrapped, 1, 0, TOPIC(WHILE) | TOPIC(OVERFLOW)},
    {with_second_test, 3, 0, TOPIC(WHILE) | TOPIC(LOGIC)},
    {left_by_break, 2, BREAK, TOPIC(WHILE)},
};

Expr *some_loop(Generator *g)
{
    return affords_loop(g, MAX_TRIPS) ? APPLY_RULE(g, rules) : NULL;
}
