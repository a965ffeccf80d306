/* What all drawings in Graphviz's language share. */
#ifndef SDT_IR_GRAPHVIZ_H
#define SDT_IR_GRAPHVIZ_H

#include "base/out.h"
#include "ir/ir.h"

void dot_begin(Out *out);
void dot_end(Out *out);

/* Writes the text collected in `text` as a quoted string, with its lines set flush left, and
 * empties `text`. */
void dot_string(Out *out, Out *text);

/* A box around one procedure, to be closed by dot_end. */
void dot_begin_procedure(Out *out, const Fragment *fragment, int index);

#endif
