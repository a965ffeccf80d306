/* The optimizer's side of the rule in ir/ir.h, that no partial result waits for a call.
 *
 * A stretch is a part of a procedure that no collection can interrupt. Whatever makes a value live
 * longer, by reusing it, moving it up or using it in place of a result, first asks `may_prolong`.
 */
#ifndef SDT_OPT_STRETCHES_H
#define SDT_OPT_STRETCHES_H

#include "ssa/graph.h"

bool may_collect(const Value *value);

/* Gives an instruction the `stretch` of one that dominates it only if no way between them passes
 * a call that may collect. One that is inserted later joins the stretch of its place. */
void find_stretches(Function *function);

/* Whether a value that is at hand at `from` may be kept until `to`, which that dominates. */
bool may_prolong(const Value *value, const Value *from, const Value *to);

#endif
