/* The IR's operators and what they compute.
 *
 * Arithmetic wraps at 32 bits. DIV and MOD truncate toward zero, and the smallest integer divided
 * by -1 is itself, remainder 0. A shift uses the low five bits of its count. Dividing by zero
 * stops the program, but a pass may drop such a division if its result is unused: a translator
 * that wants the error tests the divisor first. */
#ifndef SDT_IR_OPERATORS_H
#define SDT_IR_OPERATORS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    BIN_PLUS,
    BIN_MINUS,
    BIN_MUL,
    BIN_DIV,
    BIN_MOD,
    BIN_AND,
    BIN_OR,
    BIN_XOR,
    BIN_LSHIFT,
    BIN_RSHIFT,
    BIN_ARSHIFT,
} BinOp;

typedef enum {
    REL_EQ,
    REL_NE,
    REL_LT,
    REL_GT,
    REL_LE,
    REL_GE,
    REL_ULT,
    REL_ULE,
    REL_UGT,
    REL_UGE,
} RelOp;

/* Indexed by the operator, and ended by NULL. */
extern const char *const binop_names[];
extern const char *const relop_names[];

const char *binop_symbol(BinOp op); /* for infix listings */
const char *relop_symbol(RelOp op);

bool binop_commutes(BinOp op);
bool binop_divides(BinOp op); /* DIV or MOD */

/* The right operand of a division must not be zero. */
int32_t binop_apply(BinOp op, int32_t left, int32_t right);
bool relop_holds(RelOp op, int32_t left, int32_t right);

RelOp relop_negated(RelOp op); /* not (a op b) */
RelOp relop_swapped(RelOp op); /* the same test of b and a */

#endif
