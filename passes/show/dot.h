/* Drawings in Graphviz's language: what they share, and trees. */
#ifndef SDT_SHOW_DOT_H
#define SDT_SHOW_DOT_H

#include "caption.h"
#include "ir/ir.h"

void dot_begin(Out *out);
void dot_end(Out *out);

/* Writes the text collected in `text` as a quoted string, with its lines set flush left, and
 * empties `text`. */
void dot_string(Out *out, Out *text);

/* A box around one procedure, to be closed by dot_end. */
void dot_begin_procedure(Out *out, const Fragment *fragment, int index);

void draw_syntax_tree(Out *out, const Captions *captions, const Expr *root);
void draw_ir_trees(Out *out, FragmentList fragments);

#endif
