/* Puts a callee's body in the place of a call. Its frame becomes a part of the caller's. */
#ifndef SDT_OPT_SPLICE_H
#define SDT_OPT_SPLICE_H

#include "ssa/graph.h"

bool frame_fits(const Function *caller, const Function *callee);

void inline_copy(Function *caller, Value *call, const Function *callee);

/* Copies only these blocks, which lead from the entry to the exit and have no effect. The call is
 * made wherever a way leaves them. */
void inline_part(Function *caller, Value *call, const Function *callee, BlockList part);

/* Takes the callee's very blocks, so it cannot be used again. */
void inline_original(Function *caller, Value *call, const Function *callee);

#endif
