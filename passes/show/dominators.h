/* A procedure's dominator tree, with its natural loops. */
#ifndef SDT_SHOW_DOMINATORS_H
#define SDT_SHOW_DOMINATORS_H

#include "body.h"

void print_dominators(Out *out, const Body *body);
void draw_dominators(Out *out, const Body *body);

#endif
