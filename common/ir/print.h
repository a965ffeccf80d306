/* IR in the books' notation: MOVE(TEMP x, BINOP(PLUS, TEMP x, CONST 1)). */
#ifndef SDT_IR_PRINT_H
#define SDT_IR_PRINT_H

#include "base/out.h"
#include "ir/ir.h"

enum { UNBROKEN = 0 };

/* Writes a statement that starts at column `indent`, with no line end after it. What would pass
 * `width` columns is broken into an operand a line, unless the width is UNBROKEN. */
void ir_print_stm(Out *out, const IrStm *stm, int indent, int width);
void ir_print_exp(Out *out, const IrExp *exp, int indent, int width);

/* A fragment's first line, and for a procedure its jump tables; not the body. */
void ir_print_heading(Out *out, const Fragment *fragment);

/* Told, as each line of a fragment begins, which place in the source the line comes from. */
typedef struct {
    void (*begin_line)(void *context, Pos pos);
    void *context;
} LineWatcher;

/* `watcher` may be NULL. */
void ir_print_fragment(Out *out, const Fragment *fragment, int width, const LineWatcher *watcher);

/* A whole program, as text that sdt-parse reads back. With `notes` only positions are lost: a line
 * may end in `@` and the region of each MEM that starts on it, or its procedure's source name. */
void ir_print_program(Out *out, FragmentList fragments, int width, bool notes);

/* The source name of a procedure whose first line has no note; may be NULL. */
const Name *ir_implied_name(Label label);

/* A label or temporary; in quotes if it could be misread. */
void ir_print_name(Out *out, const Name *name);
void ir_print_names(Out *out, NameList names); /* with commas between */
void ir_print_string(Out *out, Bytes bytes);   /* in quotes, with C's escapes */

#endif
