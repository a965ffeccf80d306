/* An interval for each carrier (carriers.h), which holds wherever it is read.
 *
 * All start as [0, 0]. A survey of the program assumes them, and widens each to take in what it
 * sees written. They are true once a whole survey has widened none. */
#ifndef SDT_OPT_BOUNDS_H
#define SDT_OPT_BOUNDS_H

#include "ssa/carriers.h"
#include "ssa/range.h"

typedef struct {
    Carriers carriers;
    struct Bound *by_carrier;
    int survey; /* counts from 1 */
    bool are_true;
} Bounds;

Bounds begin_bounds(Program *program, FunctionList functions);

/* ANY_WORD if the value comes out of no carrier. */
Range bound_of(const Bounds *bounds, const Value *value);

void widen_bound(Bounds *bounds, int carrier, Range written);

#endif
