/* Lining up two histories: which action after the pass stands for which action before it. */
#ifndef SDT_RUN_AGAINST_ALIGN_H
#define SDT_RUN_AGAINST_ALIGN_H

#include "against/history.h"

/* An action of each history. Either may be 0. */
typedef struct {
    int before, after;
} Couple;

typedef struct {
    const History *before, *after;
    int *in_after, *in_before; /* each action's counterpart, or 0 */
} Alignment;

Alignment align(Arena *arena, const History *before, const History *after);

/* How well `before`, from the start on, accounts for the next few actions of `after`. */
int resemblance(const History *before, const History *after, Couple start);

bool same_value(const Alignment *alignment, Couple couple);

/* Whether they are of one kind, and have the same value or, if they compute, the same operands. */
bool agree(const Alignment *alignment, Couple couple);

/* The last action before this one, other than a leaf, that agrees with its counterpart; or 0. */
int last_agreeing(const Alignment *alignment, int before);

#endif
