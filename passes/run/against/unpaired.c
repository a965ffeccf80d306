/* Actions that have no counterpart: left out, added, or moved past others. */
#include "against/walk.h"

enum { NEARBY = 2000 /* actions */ };

Couple differing_input(const Alignment *a, const History *history, int index, int depth)
{
    const Action *action = action_at(history, index);
    for (int i = 0; i < MAX_OPERANDS && depth > 0; i++) {
        int input = action->operands[i];
        if (!input)
            continue;
        Couple c = history == a->before ? of_before(a, input) : of_after(a, input);
        if (differ(a, c) && BEFORE(c.before)->kind != ACTION_CONSTANT)
            return c;
        if (!c.before || !c.after)
            c = differing_input(a, history, input, depth - 1);
        if (differ(a, c))
            return c;
    }
    return (Couple){0};
}

int stray_jump(const Alignment *a, int before)
{
    for (int i = last_agreeing(a, before) + 1; i < before; i++)
        if (BEFORE(i)->kind == ACTION_JUMP)
            return i;
    return 0;
}

int find_displaced(const Alignment *a, int before, int near)
{
    for (int i = near > NEARBY ? near - NEARBY : 1;
         i < a->after->actions.count && i < near + NEARBY; i++)
        if (!AFTER(i)->plumbing && agree(a, (Couple){before, i}) && !agree(a, of_after(a, i)))
            return i;
    return 0;
}

int find_original(const Alignment *a, int after, int near)
{
    if (agree(a, of_after(a, after)))
        return a->in_before[after];
    for (int i = near; i < a->before->actions.count && i < near + NEARBY; i++)
        if (!BEFORE(i)->plumbing && agree(a, (Couple){i, after}) && !agree(a, of_before(a, i)))
            return i;
    return 0;
}

static bool is_minor(const Alignment *a, int after)
{
    const Action *action = AFTER(after);
    return action->plumbing || action->kind <= ACTION_READ ||
           (action->kind == ACTION_WRITE && !action->operands[ADDRESS] && !a->in_before[after]);
}

int instead_of(const Alignment *a, int before)
{
    int next = a->in_after[last_agreeing(a, before)] + 1;
    while (next < a->after->actions.count - 1 && is_minor(a, next))
        next++;
    return next < a->after->actions.count ? next : next - 1;
}

Finding left_out(const Alignment *a, int before)
{
    while (BEFORE(before)->caller && !a->in_after[BEFORE(before)->caller] && !a->in_after[before])
        before = BEFORE(before)->caller;
    int jump = stray_jump(a, before);
    int instead = instead_of(a, before);
    return (Finding){jump ? CAUSE_JUMP : CAUSE_MISSING, {jump ? jump : before}, {0, instead}};
}

Finding added(const Alignment *a, int after)
{
    while (AFTER(after)->caller && !a->in_before[AFTER(after)->caller] && !a->in_before[after])
        after = AFTER(after)->caller;
    int last = after - 1;
    while (last > 0 && !(AFTER(last)->kind > ACTION_READ && agree(a, of_after(a, last))))
        last--;
    int next = a->in_before[last] + 1;
    for (; next < a->before->actions.count && BEFORE(next)->plumbing; next++)
        if (BEFORE(next)->kind == ACTION_JUMP)
            return (Finding){CAUSE_JUMP, {next}, {0, after}};
    for (int i = 1; i < a->after->actions.count; i++)
        if (a->in_before[i] && AFTER(i)->site == AFTER(after)->site &&
            AFTER(i)->kind == AFTER(after)->kind)
            return (Finding){CAUSE_REPEATED, {a->in_before[i], after}};
    for (int i = a->in_before[last]; i > 0 && i > a->in_before[last] - NEARBY; i--)
        if (!BEFORE(i)->plumbing && agree(a, (Couple){i, after}))
            return (Finding){CAUSE_REPEATED, {i, after}};
    return (Finding){CAUSE_UNKNOWN};
}
