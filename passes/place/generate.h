#ifndef SDT_PLACE_GENERATE_H
#define SDT_PLACE_GENERATE_H

#include "place/place.h"

/* Gives a PlaceFragment. */
void *generate_fragment(Arena *arena, Fragment *fragment);

#endif
