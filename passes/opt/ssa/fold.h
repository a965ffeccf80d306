/* Algebra on one instruction at a time. Every rule holds under wrapping arithmetic. */
#ifndef SDT_OPT_FOLD_H
#define SDT_OPT_FOLD_H

#include "ssa/graph.h"

/* An equal value that exists already; or else this one, perhaps rewritten in place. */
Value *fold_value(Function *function, Value *value);

/* Moves what it can of the arithmetic of a load's or store's address into the instruction. */
void fold_address(Function *function, Value *access);

/* Where to build new instructions: before `place`. */
typedef struct {
    Function *function;
    Value *place;
} Cursor;

/* Each gives an existing value where the rules allow. */
Value *number(Cursor at, int32_t value);
Value *binary(Cursor at, BinOp op, Value *left, Value *right);
Value *choose(Cursor at, Condition condition, Value *if_true, Value *if_false);
Value *insert_length(Cursor at, Value *object);

typedef enum { NEVER, ALWAYS, SOMETIMES } Verdict;

Verdict decide_condition(Condition condition);

/* What `known` implies for another test of the same two values. */
Verdict decide_given(Condition known, Condition condition);

/* Removes a check, or replaces a select or branch, whose condition is decided. */
void apply_verdict(Function *function, Value *test, Verdict verdict);

/* The k for which the value is the constant 2^k, from 1 to 30; 0 if there is none. */
int power_of_two(const Value *value);

#endif
