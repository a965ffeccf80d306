/* A canon program that tells what it computes. A probe prints a number that names it, and then a
 * value. Operands in canon have no effects, so each can be printed ahead of its statement, the
 * innermost first, while the statement itself keeps its shape. */
#ifndef SDT_BLAME_INSTRUMENT_H
#define SDT_BLAME_INSTRUMENT_H

#include "ir/ir.h"

/* Probe n prints this plus n: a number that programs have no reason to print. */
enum { FIRST_PROBE = 1873400000 };

typedef enum {
    PROBE_PARAMETER, /* on entry */
    PROBE_OPERAND,
    PROBE_STATEMENT, /* that is about to run, or a label that has been reached */
    PROBE_RESULT,    /* what a MOVE has left in its destination */
    PROBE_RETURN,
} ProbeKind;

typedef struct {
    ProbeKind kind;
    const Fragment *procedure;
    const IrStm *stm; /* NULL on entry and at the end */
    const IrExp *exp;
} Probe;

typedef VEC(Probe) ProbeList;

/* Puts probes in the procedures' bodies. */
ProbeList instrument(Arena *arena, FragmentList fragments);

#endif
