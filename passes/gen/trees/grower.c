/* Chance, lists and names. */
#include "trees/grower.h"

#include <string.h>

bool may_use(const Grower *g, TopicSet topics)
{
    return (g->without & topics) == 0;
}

int draw(Grower *g, int low, int high)
{
    return random_between(&g->random, low, high);
}

bool odds(Grower *g, int percent)
{
    return draw(g, 0, 99) < percent;
}

/* Some rule of each table needs no topic. */
const TreeRule *draw_rule(Grower *g, const TreeRule *rules, int count)
{
    const TreeRule *drawn = NULL;
    for (int i = 0, total = 0; i < count; i++) {
        if (!may_use(g, rules[i].topics))
            continue;
        total += rules[i].weight;
        if (draw(g, 1, total) <= rules[i].weight)
            drawn = &rules[i];
    }
    g->body->work += g->body->repeats;
    return drawn;
}

IrStmList statements_of(Grower *g, IrStm *const *items)
{
    IrStmList list = {0};
    while (*items)
        PUSH(g->arena, &list, *items++);
    return list;
}

IrExpList expressions_of(Grower *g, IrExp *const *items)
{
    IrExpList list = {0};
    while (*items)
        PUSH(g->arena, &list, *items++);
    return list;
}

/* Names are those that a pass is apt to invent, and start again in each procedure. A stem in
 * brackets is first used without a number. */
static const Name *new_name(Grower *g, const char *stem)
{
    bool starts_bare = stem[0] == '(';
    const Name *key = starts_bare ? name_of_bytes(stem + 1, strlen(stem) - 2) : name_of(stem);
    int number = (int)map_get_int(&g->body->numbers, key, starts_bare ? -1 : -draw(g, 0, 1)) + 1;
    map_put_int(g->arena, &g->body->numbers, key, number);
    return starts_bare && number == 0 ? key : name_numbered(key->text, number);
}

IrExp *new_temp(Grower *g)
{
    static const char *const stems[] = {"T", "_t", "t_", "tmp", "temp", "r", "(eax)", "(fp)"};
    return TEMP(new_name(g, odds(g, 70) ? "t" : ANY_OF(stems)));
}

Label new_label(Grower *g)
{
    static const char *const stems[] = {"l", "_L", "L_", "label", "B", "(done)", "(end)", "(ret)"};
    return new_name(g, odds(g, 70) ? "L" : ANY_OF(stems));
}

Fragment *new_fragment(Grower *g, FragmentKind kind, const char *stem)
{
    Fragment *fragment = NEW(g->arena, Fragment);
    *fragment = (Fragment){kind, .label = name_numbered(stem, g->fragments.count)};
    PUSH(g->arena, &g->fragments, fragment);
    return fragment;
}
