/* A procedure's interference graph. `places` is from places.h, and empty before allocation. */
#ifndef SDT_SHOW_INTERFERENCE_H
#define SDT_SHOW_INTERFERENCE_H

#include "body.h"

void print_interference(Out *out, const Body *body, const Map *places);
void draw_interference(Out *out, const Body *body, const Map *places);

#endif
