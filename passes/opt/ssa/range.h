/* Intervals of signed words, and what the operators make of them. */
#ifndef SDT_OPT_RANGE_H
#define SDT_OPT_RANGE_H

#include "ir/operators.h"

/* Both ends are included, and lie within 32 bits. Wider, so that sums of them are exact. */
typedef struct {
    int64_t low, high;
} Range;

#define ANY_WORD ((Range){INT32_MIN, INT32_MAX})
#define NOT_NEGATIVE ((Range){0, INT32_MAX})

Range range_join(Range a, Range b);

/* Ranges with nothing in common arise only in code that cannot run; the result is then `a`. */
Range range_meet(Range a, Range b);

/* Holds every result of the operator; ANY_WORD if it might wrap. */
Range range_after(BinOp op, Range a, Range b);

#endif
