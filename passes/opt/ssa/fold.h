/* Algebra on one instruction at a time. Every rule holds under wrapping arithmetic. */
#ifndef SDT_OPT_FOLD_H
#define SDT_OPT_FOLD_H

#include "ssa/graph.h"

/* An equal value that exists already; or else this one, perhaps rewritten in place. */
Value *fold_value(Function *function, Value *value);

/* Moves what it can of the arithmetic of a load's or store's address into the instruction. */
void fold_address(Function *function, Value *access);

/* Like insert_binary, but gives an existing value where the rules allow. */
Value *build_binary(Function *function, Value *place, BinOp op, Value *left, Value *right);

typedef enum { NEVER, ALWAYS, SOMETIMES } Verdict;

Verdict decide_condition(Condition condition);

/* What `known` implies for another test of the same two values. */
Verdict decide_given(Condition known, Condition condition);

/* Removes a check, or replaces a select or branch, whose condition is decided. */
void apply_verdict(Function *function, Value *test, Verdict verdict);

/* The k for which the value is the constant 2^k, from 1 to 30; 0 if there is none. */
int power_of_two(const Value *value);

#endif
