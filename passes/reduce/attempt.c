/* The journal of edits, and the rounds of the search. */
#include "reducer.h"

#include "print/source.h"

#include <ctype.h>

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

/* A candidate that never ends costs a whole time limit, so the plain cases are not offered. */
static bool is_improvement(Reducer *r)
{
    Out text = {0};
    size_t weight = print_tree(r, &text);
    int stuck_loops = count_stuck_loops(&r->scratch, r->root);
    bool improves = weight <= r->weight && stuck_loops <= r->stuck_loops &&
                    judge_accepts(r->judge, (Bytes){text.data, text.length});
    out_close(&text);
    if (improves) {
        r->weight = weight;
        r->stuck_loops = stuck_loops;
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
    shrink_declarations(r);
    return r->accepted > before;
}

void reduce(Arena *arena, Judge *judge, Expr *root)
{
    Reducer r = {arena, judge, root};
    Out text = {0};
    r.weight = print_tree(&r, &text);
    r.stuck_loops = count_stuck_loops(&r.scratch, root);
    out_close(&text);
    round_helps(&r);
    r.thorough = true;
    while (round_helps(&r))
        continue;
    shorten_names(&r);
    arena_free(&r.scratch);
}
