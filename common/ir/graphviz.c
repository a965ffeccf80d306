#include "ir/graphviz.h"

#include "ir/print.h"

enum { LONGEST_LINE = 200, QUOTED_PIECE = 4000 };

void dot_begin(Out *out)
{
    out_text(out, "digraph sdt {\n"
                  "graph [ordering=out, fontname=monospace, fontsize=12, labeljust=l, "
                  "nodesep=0.2, ranksep=0.3, color=gray60];\n"
                  "node [shape=box, fontname=monospace, fontsize=10, height=0.25, width=0.3];\n"
                  "edge [fontname=monospace, fontsize=8, fontcolor=gray30, arrowsize=0.6];\n");
}

void dot_end(Out *out)
{
    out_text(out, "}\n");
}

static void write_character(Out *out, char c)
{
    if (c == '"' || c == '\\')
        out_format(out, "\\%c", c);
    else if (c == '&')
        out_text(out, "&amp;");
    else
        out_char(out, c);
}

/* Graphviz limits the length of one quoted string, but joins several with +. */
void dot_string(Out *out, Out *text)
{
    out_char(out, '"');
    for (size_t i = 0, column = 0; i < text->length; i++, column++) {
        if (i % QUOTED_PIECE == QUOTED_PIECE - 1)
            out_text(out, "\" + \"");
        if (text->data[i] == '\n') {
            out_text(out, "\\l");
            column = 0;
        } else if (column < LONGEST_LINE) {
            write_character(out, text->data[i]);
        } else if (column == LONGEST_LINE) {
            out_text(out, "...");
        }
    }
    out_char(out, '"');
    text->length = 0;
}

void dot_begin_procedure(Out *out, const Fragment *fragment, int index)
{
    Out heading = {0};
    ir_print_heading(&heading, fragment);
    out_format(out, "subgraph cluster_%d {\nlabel=", index);
    dot_string(out, &heading);
    out_text(out, ";\n");
    out_close(&heading);
}
