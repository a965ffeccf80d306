/* Trees, drawn in Graphviz's language. */
#ifndef SDT_SHOW_DOT_H
#define SDT_SHOW_DOT_H

#include "caption.h"
#include "ir/ir.h"

void draw_syntax_tree(Out *out, const Captions *captions, const Expr *root);
void draw_ir_trees(Out *out, FragmentList fragments);

#endif
