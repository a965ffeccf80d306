#ifndef SDT_SHOW_OUTLINE_H
#define SDT_SHOW_OUTLINE_H

#include "caption.h"
#include "ir/print.h"

/* A syntax tree, a node a line, each indented under its parent. `watcher` may be NULL. */
void print_outline(Out *out, const Captions *captions, const Expr *root,
                   const LineWatcher *watcher);

#endif
