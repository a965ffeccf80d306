/* What the files that walk back through two aligned histories share. */
#ifndef SDT_RUN_AGAINST_WALK_H
#define SDT_RUN_AGAINST_WALK_H

#include "against/inquiry.h"

enum { SEARCH_DEPTH = 6 /* through the operands of an action that has no counterpart */ };

/* The alignment is always called `a`. */
#define BEFORE(index) action_at(a->before, index)
#define AFTER(index) action_at(a->after, index)

static inline Couple of_before(const Alignment *a, int before)
{
    return (Couple){before, a->in_after[before]};
}

static inline Couple of_after(const Alignment *a, int after)
{
    return (Couple){a->in_before[after], after};
}

static inline Couple operands(const Alignment *a, Couple c, int before, int after)
{
    return (Couple){BEFORE(c.before)->operands[before], AFTER(c.after)->operands[after]};
}

static inline bool differ(const Alignment *a, Couple c)
{
    return c.before && c.after && !same_value(a, c);
}

static inline bool is_fetch(const Action *action)
{
    return action->kind == ACTION_READ || action->kind == ACTION_LOAD;
}

static inline int source_of(const History *history, int index)
{
    const Action *action = action_at(history, index);
    return passes_on(action) ? action->operands[SOURCE] : 0;
}

/* A step of the walk gives a finding, or with CAUSE_UNKNOWN the couple to go on with. */
static inline Finding go_on(Couple next)
{
    return (Finding){CAUSE_UNKNOWN, next};
}

/* unpaired.c */

/* A couple that differs among what the action was computed from, in the one history. */
Couple differing_input(const Alignment *a, const History *history, int index, int depth);

/* A jump since then, after which nothing agrees. */
int stray_jump(const Alignment *a, int before);

/* The same action in `after` where the alignment could not pair it, being out of order. */
int find_displaced(const Alignment *a, int before, int near);

/* Likewise, the action in `before` that this one does the work of. */
int find_original(const Alignment *a, int after, int near);

/* What `after` did in place of an action that it left out. */
int instead_of(const Alignment *a, int before);

Finding left_out(const Alignment *a, int before);
Finding added(const Alignment *a, int after);

/* walk.c */
bool goes_astray(const Alignment *a, Couple access);
Finding wrong_address(const Alignment *a, Couple access);
Finding wrong_computation(const Alignment *a, Couple c);

/* Each step goes back in `before`, but for one that only finds its counterpart. */
Finding walk_back(const Alignment *a, Finding finding);

#endif
