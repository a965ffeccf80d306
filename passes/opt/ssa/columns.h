/* The check in a walk down a column, m[k][j] for one j and many k, reads the length of every row.
 * While the rows stay the same, the length of the shortest can stand for them all. */
#ifndef SDT_OPT_COLUMNS_H
#define SDT_OPT_COLUMNS_H

#include "ssa/fold.h"
#include "ssa/loops.h"
#include "ssa/variables.h"

/* For such a check in `loop`, the outermost loop around that through which the rows stay the same.
 * NULL if there is none, or for any other value. */
const Loop *column_scope(Function *function, const Loop *loop, const Value *check);

/* Gives the length of the shortest row, or 0 as long as the walks, this one of `rounds` included,
 * have been too short to pay for finding it. The cursor must be at the jump into the loop. */
Value *shortest_row(Cursor at, Variables *variables, const Loop *scope, const Value *check,
                    Value *rounds);

#endif
