/* What is live at each instruction, as a listing and on a control-flow graph. */
#ifndef SDT_SHOW_LIVE_H
#define SDT_SHOW_LIVE_H

#include "body.h"

typedef struct {
    NameList in, out; /* sorted */
} Live;

Live *find_liveness(const Body *body); /* by instruction */

void print_liveness(Out *out, const Body *body);

/* `live` may be NULL. */
void draw_blocks(Out *out, const Body *body, const Live *live);

#endif
