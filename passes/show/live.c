#include "live.h"

#include "ir/graphviz.h"

enum { WIDEST_COLUMN = 56, WIDEST_BLOCK = 64 };

/* in = uses + (out - defs) */
static NameList live_before(Arena *arena, const AssemInstruction *instruction, NameList out)
{
    NameList in = {0};
    EACH(i, out)
        if (!has_name(instruction->defs, out.items[i]) &&
            !has_name(instruction->destroys, out.items[i]))
            PUSH(arena, &in, out.items[i]);
    EACH(i, instruction->uses)
        add_name(arena, &in, instruction->uses.items[i]);
    return in;
}

Live *find_liveness(const Body *body)
{
    AssemGraph graph = assem_graph(body->arena, body->graph.code);
    find_live_names(body->arena, &graph);
    Live *live = NEW_ARRAY(body->arena, Live, graph.code.count);
    EACH(b, graph.blocks) {
        const AssemBlock *block = &graph.blocks.items[b];
        NameList names = {0};
        EACH(i, block->successors) {
            NameList next = graph.blocks.items[block->successors.items[i]].live_in;
            EACH(k, next)
                add_name(body->arena, &names, next.items[k]);
        }
        for (int at = block->end - 1; at >= block->first; at--) {
            live[at] = (Live){live_before(body->arena, graph.code.items[at], names), names};
            names = live[at].in;
        }
    }
    return live;
}

static void print_set(Out *out, const char *before, NameList names)
{
    out_format(out, "%s{", before);
    print_names(out, "", names);
    out_char(out, '}');
}

/* Inside a block, what is live out of one instruction is live into the next, and is shown once. */
void print_liveness(Out *out, const Body *body)
{
    const Live *live = find_liveness(body);
    int width = 0;
    EACH(i, body->lines)
        if (body->lines.items[i]->length > width && body->lines.items[i]->length <= WIDEST_COLUMN)
            width = body->lines.items[i]->length;
    EACH(b, body->graph.blocks) {
        const AssemBlock *block = &body->graph.blocks.items[b];
        out_format(out, "  %-*s", width + 2, arena_format(body->arena, "%s:", block_name(body, b)));
        print_set(out, "  in  ", live[block->first].in);
        for (int at = block->first; at < block->end; at++)
            if (body->graph.code.items[at]->kind != ASSEM_LABEL) {
                out_format(out, "\n    %-*s", width, body->lines.items[at]->text);
                print_set(out, "  out ", live[at].out);
            }
        out_char(out, '\n');
    }
}

/* A row of a block's record. A long line is folded at a space. */
static void draw_row(Out *out, Out *text, const char *colour)
{
    out_format(out, "<tr><td align=\"left\" balign=\"left\" bgcolor=\"%s\">", colour);
    for (size_t i = 0, column = 0; i < text->length; i++, column++) {
        char c = text->data[i];
        if (c == '\n' || (c == ' ' && column > WIDEST_BLOCK)) {
            out_text(out, c == ' ' ? "<br/>     " : "<br/>");
            column = 0;
        } else if (c == '<' || c == '>' || c == '&' || c == '\\') {
            out_format(out, "&#%d;", c);
        } else if ((unsigned char)c < ' ') {
            out_char(out, '?');
        } else {
            out_char(out, c);
        }
    }
    out_text(out, "</td></tr>");
    text->length = 0;
}

static void draw_block(Out *out, const Body *body, const AssemBlock *block, const Live *live)
{
    Out text = {0};
    out_text(out, "[shape=plain, label=<<table border=\"1\" cellborder=\"0\" cellspacing=\"0\">");
    if (live) {
        print_set(&text, "in  ", live[block->first].in);
        draw_row(out, &text, "#dcecff");
    }
    for (int at = block->first; at < block->end; at++)
        out_format(&text, "%s%s", at > block->first ? "\n" : "", body->lines.items[at]->text);
    draw_row(out, &text, "white");
    if (live) {
        print_set(&text, "out ", live[block->end - 1].out);
        draw_row(out, &text, "#fff1cc");
    }
    out_text(out, "</table>>];\n");
    out_close(&text);
}

void draw_blocks(Out *out, const Body *body, const Live *live)
{
    EACH(b, body->graph.blocks) {
        const AssemBlock *block = &body->graph.blocks.items[b];
        out_format(out, "p%db%d ", body->number, b);
        draw_block(out, body, block, live);
        EACH(i, block->successors) {
            int next = block->successors.items[i];
            out_format(out, "p%db%d -> p%db%d [%s];\n", body->number, b, body->number, next,
                       next == b + 1 ? "weight=4" : "color=blue3");
        }
    }
}
