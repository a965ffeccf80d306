#include "ssa/affine.h"

enum { MAX_DEPTH = 5 };

typedef enum { CONSTANT_SLOPE, INVARIANT_SLOPE, NOT_AFFINE } SlopeKind;

typedef struct {
    SlopeKind kind;
    int32_t constant;
} Slope;

/* The invariant that each round adds to a phi of the header; NULL if there is none. */
static Value *step_of(const Loop *loop, const Value *phi)
{
    const Value *next = phi->block == loop->header ? next_value(loop, phi) : NULL;
    if (next && is_binary(next, BIN_PLUS))
        for (int side = LEFT; side <= RIGHT; side++)
            if (next->args[side] == phi && is_invariant(loop, next->args[!side]))
                return next->args[!side];
    return NULL;
}

static Slope slope_like(const Value *invariant)
{
    return is_constant(invariant) ? (Slope){CONSTANT_SLOPE, invariant->constant}
                                  : (Slope){INVARIANT_SLOPE};
}

static Slope slope_of(const Loop *loop, const Value *value, int depth)
{
    if (is_invariant(loop, value))
        return (Slope){CONSTANT_SLOPE, 0};
    if (is_phi(value) && step_of(loop, value))
        return slope_like(step_of(loop, value));
    if (value->op != OP_BINARY || value->binop > BIN_MUL || depth == MAX_DEPTH)
        return (Slope){NOT_AFFINE};
    Slope sides[] = {slope_of(loop, value->args[LEFT], depth + 1),
                     slope_of(loop, value->args[RIGHT], depth + 1)};
    if (value->binop == BIN_MUL) {
        int factor = is_invariant(loop, value->args[LEFT]) ? LEFT : RIGHT;
        if (!is_invariant(loop, value->args[factor]))
            return (Slope){NOT_AFFINE};
        sides[factor] = slope_like(value->args[factor]);
    }
    return (Slope){sides[LEFT].kind > sides[RIGHT].kind ? sides[LEFT].kind : sides[RIGHT].kind,
                   binop_apply(value->binop, sides[LEFT].constant, sides[RIGHT].constant)};
}

bool is_affine(const Loop *loop, const Value *value)
{
    return slope_of(loop, value, 0).kind != NOT_AFFINE;
}

bool has_constant_slope(const Loop *loop, const Value *value, int32_t *slope)
{
    Slope found = slope_of(loop, value, 0);
    *slope = found.constant;
    return found.kind == CONSTANT_SLOPE;
}

Line build_line(Cursor at, const Loop *loop, Value *value)
{
    if (is_invariant(loop, value))
        return (Line){value, number(at, 0)};
    if (is_phi(value))
        return (Line){initial_value(loop, value), step_of(loop, value)};
    Line a = build_line(at, loop, value->args[LEFT]);
    Line b = build_line(at, loop, value->args[RIGHT]);
    if (value->binop == BIN_MUL) {
        Line *factor = is_invariant(loop, value->args[LEFT]) ? &a : &b;
        factor->slope = factor->start;
    }
    Value *start = binary(at, value->binop, a.start, b.start);
    return (Line){start, binary(at, value->binop, a.slope, b.slope)};
}
