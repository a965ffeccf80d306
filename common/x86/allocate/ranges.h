/* Sets of points, as sorted lists of ranges that neither overlap nor touch. */
#ifndef SDT_X86_ALLOCATE_RANGES_H
#define SDT_X86_ALLOCATE_RANGES_H

#include "base/vec.h"

#include <stdbool.h>

typedef struct {
    int start, end; /* the end is not included */
} Range;

typedef VEC(Range) RangeList;

/* Adds a range that starts no earlier than the last one does. An empty one is ignored. */
void ranges_add(Arena *arena, RangeList *ranges, Range range);

bool ranges_hold(RangeList ranges, int point);
Range range_at(RangeList ranges, int point); /* which one of them holds */
bool ranges_overlap(RangeList x, RangeList y);

/* Adds to `result` what of `ranges` lies in the window. */
void ranges_add_within(Arena *arena, RangeList *result, RangeList ranges, Range window);

#endif
