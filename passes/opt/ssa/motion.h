/* What may be done ahead of a loop, in its preheader, although the loop might never have done it.
 *
 * For loads this trusts the regions to follow types: the base of a `length`, `byte` or `cell` is
 * an array or string wherever it is known at all, that of a `field` is a record or nil, and that
 * of a `slot` or `link` is a frame. */
#ifndef SDT_OPT_MOTION_H
#define SDT_OPT_MOTION_H

#include "ssa/loops.h"
#include "ssa/memory.h"

typedef struct {
    RegionSet regions; /* all that the loop writes */
    RegionSet coarse;  /* those written by anything that is not in `stores` */
    ValueList stores;
    bool calls;        /* a procedure */
    bool always_calls; /* every round calls a procedure, so few registers last through it */
    bool collects;     /* so no partial result may wait in it: see stretches.h */
    bool costs_stack;  /* so no other value should */
} LoopWrites;

LoopWrites find_loop_writes(Function *function, const Loop *loop);
bool loop_may_write(const LoopWrites *writes, const Value *load);

/* Whether the instruction has no effect, gives the same result in every round, and that may be
 * kept for all of them. */
bool is_unchanging(const Loop *loop, const LoopWrites *writes, const Value *value);

bool has_invariant_args(const Loop *loop, const Value *value, int count); /* the first `count` */

typedef enum { SAFE, SAFE_UNLESS_NIL, SAFE_IN_BOUNDS, UNSAFE } Safety;

/* What it takes for an access, or arithmetic, to be harmless in the preheader. */
Safety safety_before(const Function *function, const Loop *loop, const Value *value);

#endif
