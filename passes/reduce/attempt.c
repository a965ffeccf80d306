/* The journal of edits, and the rounds of the search. */
#include "reducer.h"

#include "print/source.h"

#include <ctype.h>

enum { SMALL_TREE = 100 }; /* nodes */

void overwrite(Reducer *r, void *address, const void *value, size_t size)
{
    if (size == 0)
        return;
    Overwrite entry = {address, arena_copy(&r->scratch, address, size), size};
    PUSH(r->arena, &r->journal, entry);
    memmove(address, value, size);
}

void remove_items(Reducer *r, void *list, int first, int count)
{
    NodeList nodes;
    memcpy(&nodes, list, sizeof nodes);
    size_t following = (size_t)(nodes.count - first - count);
    overwrite(r, nodes.items + first, nodes.items + first + count, following * sizeof(void *));
    nodes.count -= count;
    overwrite(r, list, &nodes, sizeof nodes);
}

static size_t print_tree(const Reducer *r, Out *text)
{
    print_program(text, r->judge->request.language, &(Program){.root = r->root}, STAGE_AST);
    size_t weight = 0;
    for (size_t i = 0; i < text->length; i++)
        weight += !isspace((unsigned char)text->data[i]);
    return weight;
}

/* The commonest bad guess. It is not always bad: the library may have the name too. */
static bool has_lost_declaration(Reducer *r)
{
    Map remaining = declared_names(&r->scratch, r->root);
    NamePlaces names = names_in(&r->scratch, r->root);
    EACH(i, names)
        if (map_has(&r->declared, *names.items[i]) && !map_has(&remaining, *names.items[i]))
            return true;
    return false;
}

static void measure(Reducer *r, size_t weight)
{
    r->weight = weight;
    r->size = count_nodes(&expr_family, r->root);
    r->stuck_loops = count_stuck_loops(&r->scratch, r->root);
}

/* A candidate that never ends costs a whole time limit, so the plain cases are not offered. */
static bool is_improvement(Reducer *r)
{
    if ((!r->thorough && has_lost_declaration(r)) ||
        count_stuck_loops(&r->scratch, r->root) > r->stuck_loops)
        return false;
    Out text = {0};
    size_t weight = print_tree(r, &text);
    bool improves = weight <= r->weight && judge_accepts(r->judge, (Bytes){text.data, text.length});
    out_close(&text);
    if (improves) {
        measure(r, weight);
        r->accepted++;
    }
    return improves;
}

bool attempt(Reducer *r)
{
    bool accepted = r->journal.count > 0 && !judge_is_interrupted(r->judge) && is_improvement(r);
    while (!accepted && r->journal.count > 0) {
        Overwrite entry = POP(&r->journal);
        memcpy(entry.address, entry.old, entry.size);
    }
    r->journal.count = 0;
    arena_reset(&r->scratch);
    return accepted;
}

bool attempt_replacing(Reducer *r, Expr *e, const Expr *replacement)
{
    overwrite(r, e, replacement, sizeof *e);
    return attempt(r);
}

static bool round_helps(Reducer *r)
{
    int before = r->accepted;
    shrink_nodes(r);
    if (r->grain == 0)
        shrink_declarations(r);
    return r->accepted > before;
}

/* Coarse rounds come first, so that no test is spent on a detail of what will go whole. */
void reduce(Arena *arena, Judge *judge, Expr *root)
{
    static const int grains[] = {8, 8, 24, 72};
    Reducer r = {arena, judge, root};
    if (!judge->request.language->no_scopes)
        r.declared = declared_names(arena, root);
    Out text = {0};
    measure(&r, print_tree(&r, &text));
    out_close(&text);
    for (int i = 0; i < COUNT_OF(grains) && r.size > SMALL_TREE; i++) {
        r.grain = grains[i];
        round_helps(&r);
    }
    r.grain = 0;
    round_helps(&r);
    r.thorough = true;
    while (round_helps(&r))
        continue;
    shorten_names(&r);
    arena_free(&r.scratch);
}
