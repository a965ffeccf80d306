/* A listing as a graph of blocks for Graphviz, with a shaded box around each loop. */
#ifndef SDT_OPT_SHOW_DRAWING_H
#define SDT_OPT_SHOW_DRAWING_H

#include "show/changes.h"
#include "show/listing.h"

/* Writes a subgraph, whose `number` no other has. `changes` may be empty; otherwise it leads to
 * this listing, and the lines that it adds are marked. */
void draw_listing(Out *out, int number, const char *caption, SsaListing listing,
                  MarkedLines changes);

#endif
