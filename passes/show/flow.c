/* Each format says of each line of its code where control goes; the rest is common. A block is
 * drawn when it ends, and the edges to labels once every label has its block. */
#include "flow.h"

#include "base/map.h"
#include "ir/graphviz.h"
#include "ir/print.h"
#include "ir/routines.h"

enum { BLOCK_WIDTH = 72 };

typedef struct {
    int from;
    const void *label;
    const char *caption;
} Edge;

typedef struct {
    Out *out;
    Arena arena;
    Out text;   /* of the open block */
    int block;  /* its number */
    Map blocks; /* by label, in this procedure */
    VEC(Edge) edges;
} Flow;

typedef enum { RUNS_ON, BRANCHES, LEAVES, STOPS } Ending;

static void end_block(Flow *f, Ending ending)
{
    out_format(f->out, "b%d [%slabel=", f->block, ending == STOPS ? "color=red3, " : "");
    dot_string(f->out, &f->text);
    out_text(f->out, "];\n");
    if (ending == RUNS_ON || ending == BRANCHES)
        out_format(f->out, "b%d -> b%d [weight=4, label=\"%s\"];\n", f->block, f->block + 1,
                   ending == BRANCHES ? " else" : "");
    f->block++;
}

static void define_label(Flow *f, const void *label)
{
    if (f->text.length > 0)
        end_block(f, RUNS_ON);
    map_put_int(&f->arena, &f->blocks, label, f->block);
}

static void add_edge(Flow *f, const void *label, const char *caption)
{
    PUSH(&f->arena, &f->edges, (Edge){f->block, label, caption});
}

static void add_edges(Flow *f, NameList labels)
{
    EACH(i, labels)
        add_edge(f, labels.items[i], "");
}

/* Ends a line of the open block, and with any ending but RUNS_ON the block too. */
static void end_line(Flow *f, Ending ending)
{
    out_char(&f->text, '\n');
    if (ending != RUNS_ON)
        end_block(f, ending);
}

static void end_graph(Flow *f)
{
    if (f->text.length > 0)
        end_block(f, LEAVES);
    EACH(i, f->edges) {
        Edge edge = f->edges.items[i];
        out_format(f->out, "b%d -> b%ld [color=blue3, label=\"%s\"];\n", edge.from,
                   map_get_int(&f->blocks, edge.label, 0), edge.caption);
    }
    dot_end(f->out);
    arena_free(&f->arena);
    out_close(&f->text);
    *f = (Flow){f->out, .block = f->block};
}

static Ending canon_line(Flow *f, const IrStm *stm)
{
    if (stm->kind == IR_LABEL)
        define_label(f, stm->label);
    ir_print_stm(&f->text, stm, 0, BLOCK_WIDTH);
    if (stm->kind == IR_CJUMP) {
        add_edge(f, stm->cjump.if_true, " true");
        return BRANCHES;
    }
    if (stm->kind == IR_JUMP) {
        add_edges(f, stm->jump.labels);
        return LEAVES;
    }
    return ir_never_returns(stm) ? STOPS : RUNS_ON;
}

void draw_canon_flow(Out *out, FragmentList fragments)
{
    Flow f = {out};
    dot_begin(out);
    EACH(i, fragments) {
        const Fragment *fragment = fragments.items[i];
        if (fragment->kind != FRAGMENT_PROCEDURE)
            continue;
        dot_begin_procedure(out, fragment, i);
        EACH(j, fragment->procedure.body)
            end_line(&f, canon_line(&f, fragment->procedure.body.items[j]));
        out_text(&f.text, "(return)\n");
        end_graph(&f);
    }
    dot_end(out);
}

static Ending place_line(Flow *f, const PlaceFragment *owner, const PlaceInstruction *in)
{
    if (in->kind == PLACE_LABEL)
        define_label(f, in->label);
    place_print_instruction(&f->text, owner, in);
    if (in->kind == PLACE_GOTO_REGISTER)
        add_edges(f, in->labels);
    else if (in->kind == PLACE_GOTO || in->kind == PLACE_IF)
        add_edge(f, in->label, in->kind == PLACE_IF ? " true" : "");
    const Routine *routine = in->kind == PLACE_CALL ? routine_named(in->label) : NULL;
    if (routine && (routine->traits & NEVER_RETURNS))
        return STOPS;
    return in->kind == PLACE_IF ? BRANCHES : place_leaves(in) ? LEAVES : RUNS_ON;
}

void draw_place_flow(Out *out, PlaceFragmentList fragments)
{
    Flow f = {out};
    dot_begin(out);
    EACH(i, fragments) {
        const PlaceFragment *fragment = fragments.items[i];
        if (fragment->head.kind != FRAGMENT_PROCEDURE)
            continue;
        dot_begin_procedure(out, &fragment->head, i);
        EACH(j, fragment->code)
            end_line(&f, place_line(&f, fragment, fragment->code.items[j]));
        end_graph(&f);
    }
    dot_end(out);
}

static Ending tac_line(Flow *f, const TacInstruction *in)
{
    if (in->label) {
        define_label(f, map_key((unsigned long)in->label));
        out_format(&f->text, "%d : ", in->label);
    }
    tac_print_instruction(&f->text, in);
    bool branches = in->kind == TAC_IF || in->kind == TAC_IF_FALSE;
    if (branches || in->kind == TAC_GOTO)
        add_edge(f, map_key((unsigned long)in->destination), branches ? " goto" : "");
    return branches ? BRANCHES : in->kind == TAC_GOTO || in->kind == TAC_HALT ? LEAVES : RUNS_ON;
}

void draw_tac_flow(Out *out, const TacProgram *program)
{
    Flow f = {out};
    Ending ending = RUNS_ON;
    dot_begin(out);
    EACH(i, *program) {
        ending = tac_line(&f, program->items[i]);
        end_line(&f, ending);
    }
    if (ending != LEAVES)
        out_text(&f.text, "(end)\n");
    end_graph(&f);
}
