/* Hands out names that differ from one another and from those that are already taken. */
#ifndef SDT_IR_NAMER_H
#define SDT_IR_NAMER_H

#include "base/map.h"
#include "base/name.h"

typedef struct {
    Arena *arena;
    Map taken; /* for each name, how many have been derived from it */
    int count; /* of fresh names */
} Namer;

void namer_take(Namer *namer, const Name *name);

/* The prefix and a number: t1, t2. */
const Name *namer_fresh(Namer *namer, const char *prefix);

/* The name itself if it is free; otherwise x_2, x_3. */
const Name *namer_like(Namer *namer, const Name *name);

#endif
