#include "ssa/bounds.h"

/* An end that moves in more surveys than this goes all the way, so that they come to an end. */
enum { MAX_MOVES = 4 };

typedef struct {
    int moves, last_survey;
} End;

typedef struct Bound {
    Range range;
    End low, high;
} Bound;

Bounds begin_bounds(Program *program, FunctionList functions)
{
    Carriers carriers = find_carriers(program, functions);
    Bounds bounds = {carriers, NEW_ARRAY(&program->scratch, Bound, carriers.count)};
    bounds.by_carrier[NO_CARRIER].range = ANY_WORD;
    return bounds;
}

Range bound_of(const Bounds *bounds, const Value *value)
{
    return bounds->by_carrier[carrier_of(&bounds->carriers, value)].range;
}

static int64_t move_end(Bounds *bounds, End *end, int64_t wanted, int64_t furthest)
{
    end->moves += end->last_survey != bounds->survey;
    end->last_survey = bounds->survey;
    bounds->are_true = false;
    return end->moves > MAX_MOVES ? furthest : wanted;
}

void widen_bound(Bounds *bounds, int carrier, Range written)
{
    Bound *bound = &bounds->by_carrier[carrier];
    if (written.low < bound->range.low)
        bound->range.low = move_end(bounds, &bound->low, written.low, INT32_MIN);
    if (written.high > bound->range.high)
        bound->range.high = move_end(bounds, &bound->high, written.high, INT32_MAX);
}
