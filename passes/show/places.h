/* Which registers and slots an allocator gave to each value. */
#ifndef SDT_SHOW_PLACES_H
#define SDT_SHOW_PLACES_H

#include "body.h"

NameList places_of(const Map *places, const Name *value);

/* Fills `places` for the values of `original`. False if the two are not the same code. */
bool pair_places(const Body *original, const Body *allocated, Map *places);

/* Allocated code alone names no values, but each live range of a place can stand for one. Renames
 * the ranges of %eax to %eax/1, %eax/2 and so on, and fills `places` for those. */
void name_ranges(Arena *arena, AssemCode code, Map *places);

#endif
