/* The optimizer's side of the rule in ir/ir.h, that no partial result waits for a call.
 *
 * A stretch is a part of a procedure that no collection can interrupt. Whatever makes a value live
 * longer, by reusing it or using it in place of a result, asks `may_prolong`. Whatever moves it
 * ahead of a loop asks `is_unchanging` (motion.h).
 *
 * In a procedure that piles up, what waits for a call also takes stack at every level. There any
 * call of a procedure ends a stretch, and loads are not kept across one either. */
#ifndef SDT_OPT_STRETCHES_H
#define SDT_OPT_STRETCHES_H

#include "ssa/loops.h"

bool may_collect(const Value *value);

/* Gives an instruction the `stretch` of one that dominates it only if no way between them passes
 * the end of a stretch. One that is inserted later joins the stretch of its place. */
void find_stretches(Function *function);

/* Whether a value that is at hand at `from` may be kept until `to`, which that dominates. */
bool may_prolong(const Value *value, const Value *from, const Value *to);

/* Whether it would cost stack to keep another value from one place to the other, or in a loop. */
bool costs_stack(const Function *function, const Value *from, const Value *to);
bool loop_costs_stack(const Function *function, const Loop *loop);

#endif
