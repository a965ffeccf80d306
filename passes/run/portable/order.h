/* Finds operands that interfere, among those whose order of evaluation is open. */
#ifndef SDT_RUN_PORTABLE_ORDER_H
#define SDT_RUN_PORTABLE_ORDER_H

#include "base/map.h"
#include "base/vec.h"

/* The operands of one node, which is being evaluated. Time counts accesses. */
typedef struct {
    int start, current; /* when its first operand began, and its latest */
    int site;
    long depth; /* of calls */
} OpenNode;

/* A zeroed one, with an arena, is ready. */
typedef struct {
    Arena *arena;
    VEC(OpenNode) open; /* the innermost last */
    Map reads, writes;  /* when each place was accessed */
    int now;
} OrderWatch;

void order_begin(OrderWatch *watch, int site, long depth);
void order_next(OrderWatch *watch);
void order_end(OrderWatch *watch);

/* Gives the node whose operands now interfere, or NULL. */
const OpenNode *order_access(OrderWatch *watch, const void *place, bool writes);

/* The place is taken for a new variable. */
void order_forget(OrderWatch *watch, const void *place);

#endif
