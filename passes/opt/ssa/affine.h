/* Values that change by the same amount in every round of a loop: in round r, counting from 0,
 * such a value is start + slope * r, modulo 2^32. */
#ifndef SDT_OPT_AFFINE_H
#define SDT_OPT_AFFINE_H

#include "ssa/fold.h"
#include "ssa/loops.h"

typedef struct {
    Value *start, *slope;
} Line;

bool is_affine(const Loop *loop, const Value *value);

/* Whether the value is affine with a constant slope, which is then given. */
bool has_constant_slope(const Loop *loop, const Value *value, int32_t *slope);

/* Computes the line of an affine value at the cursor, which is ahead of the loop. */
Line build_line(Cursor at, const Loop *loop, Value *value);

#endif
