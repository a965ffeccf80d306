/* Rewrites trees as a flat list of statements: no SEQ, no ESEQ, each CALL directly under an EXP
 * or a MOVE to a TEMP, and no expression more than MAX_LINEAR_DEPTH nodes deep. */
#ifndef SDT_IR_LINEARIZE_H
#define SDT_IR_LINEARIZE_H

#include "ir/ir.h"
#include "ir/namer.h"

enum { MAX_LINEAR_DEPTH = 32 };

/* `temps` must know every temporary of the procedure. The statements given are not changed. */
IrStmList linearize(Arena *arena, Namer *temps, IrStmList body);

#endif
