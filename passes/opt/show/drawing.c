#include "show/drawing.h"

#include "ir/graphviz.h"

typedef struct {
    Out *out;
    int number;
    SsaListing listing;
    MarkedLines changes; /* those not yet passed */
    Out text;
} Drawing;

/* Whether the next line of the listing is new. */
static bool take_mark(Drawing *d)
{
    Mark mark = REMOVED;
    for (; mark == REMOVED && d->changes.count > 0; d->changes.count--)
        mark = d->changes.items++->mark;
    return mark == ADDED;
}

/* Returns how many subgraphs are then open. Graphviz joins those of one name. */
static int enter_loops(Drawing *d, const ListedBlock *loop)
{
    if (!loop)
        return 0;
    int depth = enter_loops(d, loop->outer) + 1;
    out_format(d->out,
               "subgraph cluster_%d_%s { label=\"\"; style=\"filled,rounded\"; fillcolor=%s;\n",
               d->number, loop->name->text, depth % 2 ? "aliceblue" : "lightsteelblue1");
    return depth;
}

static void draw_block(Drawing *d, const ListedBlock *block)
{
    bool changed = false;
    for (int i = block->first; i < block->end; i++) {
        bool is_new = take_mark(d);
        const char *line = d->listing.lines.items[i]->text;
        const char *margin = is_new ? "+ " : i > block->first ? "  " : "";
        out_format(&d->text, "%s%s\n", margin, line + strspn(line, " "));
        changed |= is_new;
    }
    int depth = enter_loops(d, block->loop);
    out_format(d->out, "f%d%s [style=\"filled%s\", fillcolor=%s, label=", d->number,
               block->name->text, block->cold ? ",dashed" : "",
               changed ? "darkseagreen1" : "white");
    dot_string(d->out, &d->text);
    out_text(d->out, "];\n");
    while (depth-- > 0)
        dot_end(d->out);
}

static bool goes_back(const ListedBlock *from, const Name *to)
{
    for (const ListedBlock *loop = from->loop; loop; loop = loop->outer)
        if (loop->name == to)
            return true;
    return false;
}

static void draw_edges(Drawing *d, const ListedBlock *block)
{
    EACH(i, block->successors) {
        const Name *to = block->successors.items[i];
        out_format(d->out, "f%d%s -> f%d%s [", d->number, block->name->text, d->number, to->text);
        if (block->branches)
            out_format(d->out, "label=\" %s\" ", i == 0 ? "true" : "else");
        else if (block->successors.count > 1)
            out_format(d->out, "label=\" %d\" ", i);
        out_text(d->out, goes_back(block, to) ? "color=blue3 constraint=false];\n" : "];\n");
    }
}

void draw_listing(Out *out, int number, const char *caption, SsaListing listing,
                  MarkedLines changes)
{
    Drawing d = {out, number, listing, changes};
    out_format(&d.text, "%s%s\n%s\n", take_mark(&d) ? "+ " : "", listing.lines.items[0]->text,
               caption);
    out_format(out, "subgraph cluster_%d {\nlabel=", number);
    dot_string(out, &d.text);
    out_text(out, ";\n");
    EACH(i, listing.blocks)
        draw_block(&d, &listing.blocks.items[i]);
    EACH(i, listing.blocks)
        draw_edges(&d, &listing.blocks.items[i]);
    dot_end(out);
    out_close(&d.text);
}
