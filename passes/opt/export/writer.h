/* What the files that write a procedure's statements share. */
#ifndef SDT_OPT_WRITER_H
#define SDT_OPT_WRITER_H

#include "export/export.h"
#include "export/homes.h"

typedef struct {
    Function *function;
    Arena *arena;
    Namer *namer;
    int temps, labels; /* used so far */
    IrStmList body;
    IrStmList failures; /* the calls of failed checks, which follow the body */
    Pos pos;
} Writer;

Label fresh_label(Writer *w);
Temp temp_of(Writer *w, const Value *value);
void write_stm(Writer *w, IrStm *stm);
void write_cjump(Writer *w, Condition condition, Label if_true, Label if_false);

IrExp *operand_tree(Writer *w, const Value *value);

/* Any instruction but a terminator. */
void write_instruction(Writer *w, const Value *value);

/* The moves that give the phis at the end of an edge their arguments, as if all at once. */
void write_copies(Writer *w, Edge end);

#endif
