/* What the files of the selector share. A canonical expression has no effects, so its parts may
 * be computed in any order, and a load may wait for the instruction that wants the word. */
#ifndef SDT_X86_SELECT_SELECTOR_H
#define SDT_X86_SELECT_SELECTOR_H

#include "base/map.h"
#include "x86/select/select.h"

typedef struct {
    Reg reg;
    int reads, writes;
    const IrExp *constant; /* if its one assignment is of a constant: that stands in for it */
    bool is_natural;       /* its one assignment clears the sign bit */
} TempInfo;

typedef struct {
    Code *code;
    Block *block; /* being filled; NULL after a jump */
    Pos pos;
    Map temps;            /* Temp to TempInfo */
    Map blocks, landings; /* Label to Block */
    Map tables;           /* Label to symbol */
    Reg first_scratch;    /* values from here on are no temporary of the IR */
} Selector;

/* names.c */
void survey_procedure(Selector *s, const Procedure *procedure);
TempInfo *temp_info(Selector *s, Temp temp);
const IrExp *see_through(Selector *s, const IrExp *exp); /* a temporary that is a constant */
Block *block_at(Selector *s, Label label);
Block *landing_at(Selector *s, Label label);
Operand address_of_label(Selector *s, Label label);

/* expression.c */
Instruction *emit(Selector *s, Opcode op, Operand dst, Operand a, Operand b);
Operand compute(Selector *s, Opcode op, Operand a, Operand b); /* into a new value */
Operand to_register(Selector *s, Operand operand);
Operand out_of_memory(Selector *s, Operand operand); /* a register or an immediate */
Operand select_exp(Selector *s, const IrExp *exp);
void emit_branch(Selector *s, RelOp condition, Block *if_true, Block *if_false);
Opcode opcode_of(BinOp op);
bool is_natural(Selector *s, const IrExp *exp); /* it is plainly not negative */
bool is_constant(Selector *s, const IrExp *exp, int32_t *value);

/* statement.c */
void select_call(Selector *s, const IrExp *exp, Operand dst);

/* records.c */
bool makes_small_record(const IrExp *exp);
void select_new_record(Selector *s, const IrExp *call, Operand dst);

/* address.c */
Operand select_address(Selector *s, const IrExp *exp); /* the word at that address */
Operand select_sum(Selector *s, const IrExp *exp);     /* the address itself */

/* arithmetic.c */
Operand multiply(Selector *s, Operand a, Operand b);
Operand divide(Selector *s, BinOp op, Operand a, Operand b);
Operand divide_natural(Selector *s, BinOp op, Operand a, int32_t divisor); /* a >= 0, divisor > 0 */
bool is_power_of_two(uint32_t number);

#endif
