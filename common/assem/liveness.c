/* Liveness is found a name at a time: from each block that reads it first, backward along the edges
 * as far as the blocks that write it. So the work is in proportion to the answer. */
#include "assem/liveness.h"

static void add_edge(Arena *arena, AssemGraph *graph, int from, int to)
{
    PUSH(arena, &graph->blocks.items[from].successors, to);
    PUSH(arena, &graph->blocks.items[to].predecessors, from);
}

AssemGraph assem_graph(Arena *arena, AssemCode code)
{
    AssemGraph graph = {code, .block_of = NEW_ARRAY(arena, int, code.count)};
    EACH(i, code) {
        if (i == 0 || code.items[i]->label || code.items[i - 1]->kind == ASSEM_JUMP)
            PUSH(arena, &graph.blocks, (AssemBlock){i});
        if (code.items[i]->label)
            map_put_int(arena, &graph.by_label, code.items[i]->label, graph.blocks.count - 1);
        graph.block_of[i] = graph.blocks.count - 1;
        LAST(graph.blocks).end = i + 1;
    }
    EACH(b, graph.blocks) {
        const AssemInstruction *last = code.items[graph.blocks.items[b].end - 1];
        if (last->kind != ASSEM_JUMP)
            add_edge(arena, &graph, b, b + 1);
        EACH(i, last->jumps)
            add_edge(arena, &graph, b, (int)map_get_int(&graph.by_label, last->jumps.items[i], 0));
    }
    return graph;
}

typedef struct {
    const Name *name;
    IntList readers, writers; /* blocks; a reader has not written it before */
} Mentioned;

typedef struct {
    Arena *arena;
    Map by_name;
    VEC(Mentioned *) all;
} Survey;

static void note_names(Survey *s, NameList names, int block, bool writes)
{
    EACH(i, names) {
        Mentioned *found = map_get(&s->by_name, names.items[i]);
        if (!found) {
            found = NEW(s->arena, Mentioned);
            found->name = names.items[i];
            map_put(s->arena, &s->by_name, found->name, found);
            PUSH(s->arena, &s->all, found);
        }
        if (found->writers.count == 0 || LAST(found->writers) != block)
            PUSH(s->arena, writes ? &found->writers : &found->readers, block);
    }
}

/* `written` and `live` say, for each block, the last name that was so there. */
static void spread_name(Arena *arena, AssemGraph *graph, const Mentioned *mentioned,
                        const Name **written, const Name **live)
{
    const Name *name = mentioned->name;
    EACH(i, mentioned->writers)
        written[mentioned->writers.items[i]] = name;
    for (IntList pending = mentioned->readers; pending.count > 0;) {
        int number = POP(&pending);
        AssemBlock *block = &graph->blocks.items[number];
        if (live[number] == name)
            continue;
        live[number] = name;
        PUSH(arena, &block->live_in, name);
        EACH(i, block->predecessors)
            if (written[block->predecessors.items[i]] != name)
                PUSH(arena, &pending, block->predecessors.items[i]);
    }
}

void find_live_names(Arena *arena, AssemGraph *graph)
{
    Survey survey = {arena};
    EACH(i, graph->code) {
        note_names(&survey, graph->code.items[i]->uses, graph->block_of[i], false);
        note_names(&survey, graph->code.items[i]->destroys, graph->block_of[i], true);
        note_names(&survey, graph->code.items[i]->defs, graph->block_of[i], true);
    }
    const Name **written = NEW_ARRAY(arena, const Name *, graph->blocks.count);
    const Name **live = NEW_ARRAY(arena, const Name *, graph->blocks.count);
    EACH(i, survey.all)
        spread_name(arena, graph, survey.all.items[i], written, live);
}
