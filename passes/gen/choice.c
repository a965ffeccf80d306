/* Drawing rules, and paying for them.
 *
 * A program that has some of everything has little of anything. So each seed switches some rules
 * off and makes others common (swarm testing): one program is all loops, the next all calls. */
#include "generator.h"

enum { MAX_NESTING = 6, ATTEMPTS = 8 };

bool has(const Generator *g, unsigned features)
{
    unsigned present = g->features;
    if ((features & ROOM) && g->allowance > 0 && g->nesting < MAX_NESTING && affords(g, 0))
        present |= ROOM;
    if (!g->frame->function || !g->frame->function->is_pure)
        present |= EFFECTS;
    return (features & ~present) == 0;
}

bool allows(const Generator *g, TopicSet topics)
{
    return (g->without & topics) == 0;
}

int between(Generator *g, int low, int high)
{
    return random_between(&g->random, low, high);
}

bool chance(Generator *g, int percent)
{
    return between(g, 0, 99) < percent;
}

/* The first rule of a table is its plainest, and is never switched off. */
static int swarm_weight(const Generator *g, const Rule *rules, int count, int index)
{
    static const int factors[] = {0, 0, 1, 1, 1, 1, 2, 5};
    if (!has(g, rules[index].needs) || !allows(g, rules[index].topics))
        return 0;
    Random fixed = {g->seed * 1000003 + (uint64_t)(count * 64 + rules[0].weight) * 64 + index};
    return rules[index].weight * (index ? factors[random_bits(&fixed) % COUNT_OF(factors)] : 1);
}

Expr *apply_rule(Generator *g, const Rule *rules, int count)
{
    int total = 0;
    for (int i = 0; i < count; i++)
        total += swarm_weight(g, rules, count, i);
    Expr *made = NULL;
    for (int attempt = 0; !made && total > 0 && attempt < ATTEMPTS; attempt++) {
        int index = 0;
        for (int ticket = between(g, 0, total - 1); index < count - 1; index++) {
            ticket -= swarm_weight(g, rules, count, index);
            if (ticket < 0)
                break;
        }
        made = rules[index].make(g);
    }
    charge(g, 2);
    return made;
}

void charge(Generator *g, long work)
{
    g->frame->work += g->frame->repeats * work;
}

bool affords(const Generator *g, long work)
{
    return g->frame->work + g->frame->repeats * work <= g->frame->budget;
}
