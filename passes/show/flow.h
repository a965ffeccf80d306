/* Control-flow graphs of linear code, for Graphviz. */
#ifndef SDT_SHOW_FLOW_H
#define SDT_SHOW_FLOW_H

#include "place/place.h"
#include "tac/tac.h"

void draw_canon_flow(Out *out, FragmentList fragments);
void draw_place_flow(Out *out, PlaceFragmentList fragments);
void draw_tac_flow(Out *out, const TacProgram *program);

#endif
