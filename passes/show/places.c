#include "places.h"

#include "live.h"

NameList places_of(const Map *places, const Name *value)
{
    const NameList *found = map_get(places, value);
    return found ? *found : (NameList){0};
}

static void add_place(Arena *arena, Map *places, const Name *value, const Name *place)
{
    if (!map_has(places, value))
        map_put(arena, places, value, NEW(arena, NameList));
    add_name(arena, map_get(places, value), place);
}

/* The two programs are followed side by side, along one path to each instruction. */

enum { ORIGINAL, ALLOCATED, SIDES };

typedef struct {
    const Name *names[SIDES]; /* a value, and a place that holds it */
} Held;

typedef struct {
    int at[SIDES];
    VEC(Held) held; /* shared with other paths, so replaced and never changed */
} Walker;

typedef struct {
    Arena *arena;
    const AssemGraph *graphs[SIDES];
    Map *places;
    const Live *live; /* of the original */
} Pairing;

static int target_of(const AssemGraph *graph, Label label)
{
    return graph->blocks.items[map_get_int(&graph->by_label, label, 0)].first;
}

static void follow_move(Arena *arena, Walker *walker, int side, const AssemInstruction *move)
{
    Walker after = {{walker->at[ORIGINAL], walker->at[ALLOCATED]}};
    EACH(i, walker->held) {
        Held held = walker->held.items[i];
        const Name *name = held.names[side];
        if (!has_name(move->defs, name))
            PUSH(arena, &after.held, held);
        EACH(k, move->uses)
            if (move->uses.items[k] == name) {
                held.names[side] = move->defs.items[k];
                PUSH(arena, &after.held, held);
            }
    }
    *walker = after;
}

/* Passes what an allocator may add and remove. NULL in a loop of nothing else. */
static const AssemInstruction *next_operation(const Pairing *p, Walker *walker, int side)
{
    const AssemGraph *graph = p->graphs[side];
    for (int left = graph->code.count; left > 0; left--) {
        const AssemInstruction *in = graph->code.items[walker->at[side]];
        if (in->code && !is_plain_jump(in))
            return in;
        if (in->kind == ASSEM_MOVE)
            follow_move(p->arena, walker, side, in);
        walker->at[side] = in->code ? target_of(graph, in->jumps.items[0]) : walker->at[side] + 1;
    }
    return NULL;
}

/* A live value that is in none of its known places has been moved aside, to wait in another. */
static void note_waiting(const Pairing *p, const Walker *walker)
{
    NameList at_home = {0};
    for (int adds = 0; adds < 2; adds++)
        EACH(i, walker->held) {
            const Name *value = walker->held.items[i].names[ORIGINAL];
            const Name *place = walker->held.items[i].names[ALLOCATED];
            if (adds && !has_name(at_home, value))
                add_place(p->arena, p->places, value, place);
            if (has_name(places_of(p->places, value), place))
                PUSH(p->arena, &at_home, value);
        }
}

static Walker follow_operation(const Pairing *p, Walker walker, const AssemInstruction *original,
                               const AssemInstruction *allocated)
{
    Walker after = {{walker.at[ORIGINAL] + 1, walker.at[ALLOCATED] + 1}};
    EACH(i, original->uses)
        add_place(p->arena, p->places, original->uses.items[i], allocated->uses.items[i]);
    EACH(i, walker.held) {
        const Name *value = walker.held.items[i].names[ORIGINAL];
        const Name *place = walker.held.items[i].names[ALLOCATED];
        if (has_name(p->live[walker.at[ORIGINAL]].out, value) && !has_name(original->defs, value) &&
            !has_name(allocated->defs, place) && !has_name(allocated->destroys, place))
            PUSH(p->arena, &after.held, walker.held.items[i]);
    }
    EACH(i, original->defs) {
        add_place(p->arena, p->places, original->defs.items[i], allocated->defs.items[i]);
        PUSH(p->arena, &after.held, (Held){{original->defs.items[i], allocated->defs.items[i]}});
    }
    return after;
}

static bool same_operation(const AssemInstruction *x, const AssemInstruction *y)
{
    return x && y && x->code == y->code && x->jumps.count == y->jumps.count;
}

bool pair_places(const Body *original, const Body *allocated, Map *places)
{
    Pairing p = {
        original->arena, {&original->graph, &allocated->graph}, places, find_liveness(original)};
    bool *is_seen = NEW_ARRAY(p.arena, bool, allocated->graph.code.count);
    VEC(Walker) pending = {0}, passed = {0};
    PUSH(p.arena, &pending, (Walker){0});
    while (pending.count > 0) {
        Walker walker = POP(&pending);
        const AssemInstruction *x = next_operation(&p, &walker, ORIGINAL);
        const AssemInstruction *y = next_operation(&p, &walker, ALLOCATED);
        if ((x || y) && !same_operation(x, y))
            return false;
        if (!x || is_seen[walker.at[ALLOCATED]])
            continue;
        is_seen[walker.at[ALLOCATED]] = true;
        walker = follow_operation(&p, walker, x, y);
        PUSH(p.arena, &passed, walker);
        if (x->kind == ASSEM_OPER)
            PUSH(p.arena, &pending, walker);
        EACH(i, x->jumps) {
            walker.at[ORIGINAL] = target_of(&original->graph, x->jumps.items[i]);
            walker.at[ALLOCATED] = target_of(&allocated->graph, y->jumps.items[i]);
            PUSH(p.arena, &pending, walker);
        }
    }
    EACH(i, passed)
        note_waiting(&p, &passed.items[i]);
    return true;
}

/* A piece of a range starts at each definition, and at each block that the place is live into.
 * Pieces that meet at an edge are joined, as in union-find. */

typedef struct Range {
    struct Range *joined;
    const Name *name;
} Range;

typedef struct {
    const Name **operand;
    Range *range;
} Mention;

typedef struct {
    Arena *arena;
    AssemGraph graph;
    Map *entering; /* by block: from a place to its Range */
    VEC(Mention) mentions;
} Ranges;

static Range *whole_range(Range *range)
{
    for (; range->joined; range = range->joined)
        if (range->joined->joined)
            range->joined = range->joined->joined;
    return range;
}

/* `written` has the pieces that started in this block so far. */
static Range *range_at(Ranges *r, int block, const Map *written, const Name *place)
{
    if (map_has(written, place))
        return whole_range(map_get(written, place));
    if (!map_has(&r->entering[block], place))
        map_put(r->arena, &r->entering[block], place, NEW(r->arena, Range));
    return whole_range(map_get(&r->entering[block], place));
}

static void find_ranges(Ranges *r, int b)
{
    const AssemBlock *block = &r->graph.blocks.items[b];
    Map written = {0};
    for (int at = block->first; at < block->end; at++) {
        AssemInstruction *in = r->graph.code.items[at];
        EACH(i, in->uses)
            PUSH(r->arena, &r->mentions,
                 (Mention){&in->uses.items[i], range_at(r, b, &written, in->uses.items[i])});
        EACH(i, in->defs) {
            PUSH(r->arena, &r->mentions, (Mention){&in->defs.items[i], NEW(r->arena, Range)});
            map_put(r->arena, &written, in->defs.items[i], LAST(r->mentions).range);
        }
    }
    EACH(i, block->successors) {
        int next = block->successors.items[i];
        EACH(k, r->graph.blocks.items[next].live_in) {
            const Name *place = r->graph.blocks.items[next].live_in.items[k];
            Range *here = range_at(r, b, &written, place);
            Range *there = range_at(r, next, &(Map){0}, place);
            there->joined = here == there ? NULL : here;
        }
    }
}

void name_ranges(Arena *arena, AssemCode code, Map *places)
{
    Ranges r = {arena, assem_graph(arena, code)};
    find_live_names(arena, &r.graph);
    r.entering = NEW_ARRAY(arena, Map, r.graph.blocks.count);
    EACH(b, r.graph.blocks)
        find_ranges(&r, b);
    Map counts = {0};
    EACH(i, r.mentions) {
        const Name *place = *r.mentions.items[i].operand;
        Range *range = whole_range(r.mentions.items[i].range);
        if (!range->name) {
            map_put_int(arena, &counts, place, map_get_int(&counts, place, 0) + 1);
            range->name = name_format("%s/%ld", place->text, map_get_int(&counts, place, 0));
            add_place(arena, places, range->name, place);
        }
        *r.mentions.items[i].operand = range->name;
    }
}
