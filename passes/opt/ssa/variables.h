/* Turns variables, which may be written many times, into SSA values and phis.
 *
 * A client goes through blocks one at a time, in any order, and reports each write and read. It
 * may change edges until it resolves. A variable that has not been written reads as 0. */
#ifndef SDT_OPT_VARIABLES_H
#define SDT_OPT_VARIABLES_H

#include "ssa/graph.h"

typedef struct Variable Variable;

typedef struct {
    Function *function;
    VEC(Variable *) all;
} Variables;

Variable *variable_new(Variables *variables, Temp name); /* the name may be NULL */
void variable_write(Variables *variables, Variable *variable, Block *block, Value *value);

/* The value last written in this block, or else a stand-in for the value on entry to it. */
Value *variable_read(Variables *variables, Variable *variable, Block *block);

/* A stand-in for the value at the end of the block, whenever its writes are reported. */
Value *variable_read_at_end(Variables *variables, Variable *variable, Block *block);

/* Places the phis, replaces the stand-ins and settles the function. */
void variables_resolve(Variables *variables);

#endif
