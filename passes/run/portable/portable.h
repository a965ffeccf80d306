/* sdt-run --portable: does a Tiger program keep to what the book's manual defines? The rules are in
 * docs/compilers.md. rules.c has those for the text and the tree, monitor.c those for the run, and
 * order.c finds operands whose order matters. */
#ifndef SDT_RUN_PORTABLE_PORTABLE_H
#define SDT_RUN_PORTABLE_PORTABLE_H

#include "machine.h"

enum { LARGEST_PORTABLE_INT = (1 << 30) - 1 };

typedef struct {
    const char *reason; /* NULL if there is none */
    Pos pos;
} Objection;

/* As machine_run, for observed code of a typed document. */
int run_portable(Machine *machine);

/* The first static rule that the program breaks. A prelude stands for the other compiler's own
 * library, and is not held to them. */
Objection object_to_program(const Code *code);

/* The reason why the operation is not portable, or NULL. */
const char *object_to_arithmetic(BinOp op, int32_t left, int32_t right);

#endif
