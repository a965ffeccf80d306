/* Chaitin's rule: what an instruction defines interferes with all that is live after it, except the
 * source of a move. What is live across it may not take a register that it destroys. */
#include "interference.h"

#include "ir/graphviz.h"
#include "live.h"
#include "places.h"

typedef struct {
    const Name *name;
    int number;
    NameList neighbours, moves, barred;
} Vertex;

typedef struct {
    Arena *arena;
    Map by_name;
    VEC(Vertex *) vertices; /* in the order of the code */
} Graph;

static Vertex *vertex_of(Graph *graph, const Name *name)
{
    if (!map_has(&graph->by_name, name)) {
        Vertex vertex = {name, graph->vertices.count};
        PUSH(graph->arena, &graph->vertices, arena_copy(graph->arena, &vertex, sizeof vertex));
        map_put(graph->arena, &graph->by_name, name, LAST(graph->vertices));
    }
    return map_get(&graph->by_name, name);
}

static void connect(Graph *graph, const Name *x, const Name *y, bool is_move)
{
    if (x == y)
        return;
    Vertex *one = vertex_of(graph, x);
    Vertex *other = vertex_of(graph, y);
    add_name(graph->arena, is_move ? &one->moves : &one->neighbours, y);
    add_name(graph->arena, is_move ? &other->moves : &other->neighbours, x);
}

static void add_instruction(Graph *graph, const AssemInstruction *in, NameList live_out)
{
    EACH(i, in->uses)
        vertex_of(graph, in->uses.items[i]);
    EACH(i, in->defs) {
        const Name *defined = vertex_of(graph, in->defs.items[i])->name;
        const Name *source = in->kind == ASSEM_MOVE ? in->uses.items[i] : NULL;
        if (source)
            connect(graph, defined, source, true);
        EACH(k, live_out)
            if (live_out.items[k] != source)
                connect(graph, defined, live_out.items[k], false);
    }
    EACH(i, in->destroys)
        EACH(k, live_out)
            if (!has_name(in->defs, live_out.items[k]))
                add_name(graph->arena, &vertex_of(graph, live_out.items[k])->barred,
                         in->destroys.items[i]);
}

static Graph build_graph(const Body *body)
{
    Graph graph = {body->arena};
    const Live *live = find_liveness(body);
    EACH(i, body->graph.code)
        add_instruction(&graph, body->graph.code.items[i], live[i].out);
    return graph;
}

/* Three or more that stand together in the machine's list are shown as FIRST..LAST. */
static void print_barred(Out *out, const char *before, NameList registers, NameList barred)
{
    for (int first = 0; first < registers.count; first++) {
        int end = first;
        while (end < registers.count && has_name(barred, registers.items[end]))
            end++;
        if (end == first)
            continue;
        out_format(out, "%s%s", before, registers.items[first]->text);
        before = " ";
        if (end - first >= 3) {
            out_format(out, "..%s", registers.items[end - 1]->text);
            first = end;
        }
    }
}

void print_interference(Out *out, const Body *body, const Map *places)
{
    Graph graph = build_graph(body);
    EACH(i, graph.vertices) {
        const Vertex *vertex = graph.vertices.items[i];
        out_format(out, "  %s", vertex->name->text);
        NameList given = places_of(places, vertex->name);
        print_names(out, " in ", given);
        out_text(out, vertex->neighbours.count > 0 ? ":" : ": none");
        print_names(out, " ", vertex->neighbours);
        print_names(out, "; moves ", vertex->moves);
        if (given.count <= 1)
            print_barred(out, "; not ", body->registers, vertex->barred);
        out_char(out, '\n');
    }
}

/* A slot is grey. */
static const char *colour_of(const Body *body, const Name *place)
{
    static const char *const colours[] = {
        "#ffb3b3", "#a9d1ff", "#b5e8a8", "#ffe680", "#d9b8ff", "#ffc48a", "#8fe5de", "#ffb8e6",
        "#d2bf94", "#dff58a", "#9fa8f0", "#6fcf97", "#e88f8f", "#6fc3e0", "#e0b040",
    };
    EACH(i, body->registers)
        if (body->registers.items[i] == place)
            return colours[i % COUNT_OF(colours)];
    return "gray85";
}

static void draw_vertex(Out *out, const Body *body, const Vertex *vertex, NameList places)
{
    out_format(out, "p%dv%d [style=%s, fillcolor=\"%s", body->number, vertex->number,
               places.count > 1 ? "striped" : "filled", places.count > 0 ? "" : "white");
    EACH(i, places)
        out_format(out, "%s%s", i ? ":" : "", colour_of(body, places.items[i]));
    out_text(out, "\", label=");
    Out text = {0};
    out_text(&text, vertex->name->text);
    if (!is_register_name(vertex->name))
        print_names(&text, "\n", places);
    if (places.count <= 1) /* with several, it can step aside */
        print_barred(&text, "\nnot ", body->registers, vertex->barred);
    out_char(&text, '\n');
    dot_string(out, &text);
    out_text(out, "];\n");
    out_close(&text);
}

static void draw_edges(Out *out, int number, Graph *graph, const Vertex *from, NameList to,
                       const char *style)
{
    EACH(i, to) {
        const Vertex *other = vertex_of(graph, to.items[i]);
        if (other->number > from->number)
            out_format(out, "p%dv%d -> p%dv%d [dir=none, %s];\n", number, from->number, number,
                       other->number, style);
    }
}

void draw_interference(Out *out, const Body *body, const Map *places)
{
    Graph graph = build_graph(body);
    EACH(i, graph.vertices)
        draw_vertex(out, body, graph.vertices.items[i],
                    places_of(places, graph.vertices.items[i]->name));
    EACH(i, graph.vertices) {
        const Vertex *vertex = graph.vertices.items[i];
        draw_edges(out, body->number, &graph, vertex, vertex->neighbours, "color=gray60");
        draw_edges(out, body->number, &graph, vertex, vertex->moves,
                   "style=dashed, color=blue3, penwidth=1.5");
    }
}
