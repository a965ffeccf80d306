/* The journal of edits, and the rounds of the search. */
#include "ir_reducer.h"

#include "ir/print.h"
#include "print/source.h"

#include <ctype.h>

enum {
    SMALL_TREE = 100, /* nodes */
    IR_WIDTH = 100,
};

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
    if (r->tree.root)
        print_program(text, r->tree.language, &(Program){.root = r->tree.root}, STAGE_AST);
    else
        ir_print_program(text, r->tree.fragments, IR_WIDTH, true);
    size_t weight = 0;
    for (size_t i = 0; i < text->length; i++)
        weight += !isspace((unsigned char)text->data[i]);
    return weight;
}

/* The commonest bad guess. It is not always bad: the library may have the name too. */
static bool has_lost_declaration(Reducer *r)
{
    Map remaining = declared_names(&r->scratch, r->tree.root);
    NamePlaces names = names_in(&r->scratch, r->tree.root);
    EACH(i, names)
        if (map_has(&r->declared, *names.items[i]) && !map_has(&remaining, *names.items[i]))
            return true;
    return false;
}

static int count_hazards(Reducer *r)
{
    return r->tree.root ? count_stuck_loops(&r->scratch, r->tree.root)
                        : count_ir_hazards(&r->scratch, r->tree.fragments);
}

static void measure(Reducer *r, size_t weight)
{
    r->weight = weight;
    r->size = r->tree.root ? count_nodes(&expr_family, r->tree.root) : 0;
    r->hazards = count_hazards(r);
}

/* A candidate that never ends costs a whole time limit, so the plain cases are not offered. */
static bool is_improvement(Reducer *r)
{
    if ((r->tree.root && !r->thorough && has_lost_declaration(r)) || count_hazards(r) > r->hazards)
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
    bool accepted = r->journal.count > 0 && !judge_has_stopped(r->judge) && is_improvement(r);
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

void cut_runs(const Judge *judge, int count, int (*cut)(void *context, int first, int count),
              void *context)
{
    for (int size = count; size > 0; size = size > 1 ? (size + 1) / 2 : 0) {
        for (int end = count; end > 0 && !judge_has_stopped(judge); end -= size) {
            int length = size < end ? size : end;
            count -= cut(context, end - length, length);
        }
    }
}

static bool round_helps(Reducer *r)
{
    int before = r->accepted;
    if (r->tree.root)
        shrink_nodes(r);
    else
        shrink_fragments(r);
    if (r->tree.root && r->grain == 0)
        shrink_declarations(r);
    return r->accepted > before;
}

/* Coarse rounds come first, so that no test is spent on a detail of what will go whole. */
static void reduce_tree(Reducer *r)
{
    static const int grains[] = {8, 8, 24, 72};
    if (r->tree.root && !r->tree.language->no_scopes)
        r->declared = declared_names(r->arena, r->tree.root);
    for (int i = 0; i < COUNT_OF(grains) && r->size > SMALL_TREE; i++) {
        r->grain = grains[i];
        round_helps(r);
    }
    r->grain = 0;
    round_helps(r);
    r->thorough = true;
    while (round_helps(r))
        continue;
    if (r->tree.root)
        shorten_names(r);
    else
        shorten_ir_names(r);
}

/* Printing loses comments, layout and the spelling of literals, which may be what matters. */
static bool survives_printing(Reducer *r)
{
    Out text = {0};
    measure(r, print_tree(r, &text));
    Bytes printed = {text.data, text.length};
    bool survives =
        text_key(printed) == text_key(r->judge->original) || judge_accepts(r->judge, printed);
    out_close(&text);
    return survives;
}

void reduce(Arena *arena, Judge *judge, Tree tree)
{
    Reducer r = {arena, judge, tree};
    if ((tree.root || tree.fragments.count > 0) && survives_printing(&r))
        reduce_tree(&r);
    else
        reduce_text(judge);
    arena_free(&r.scratch);
}
