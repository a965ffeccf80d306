#include "html.h"

#include "ir/print.h"
#include "outline.h"

static void write_escaped(Out *out, const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        char c = text[i];
        if (c == '<' || c == '>' || c == '&' || c == '"' || c == '\0' || c == '\r')
            out_format(out, "&#%d;", c);
        else
            out_char(out, c);
    }
}

/* A printer writes to `text`; each line in there is passed on once the next has begun. */
typedef struct {
    Out *out;
    Out text;
    Pos pos; /* of the lines in `text` */
} Lines;

static void write_pos(Out *out, Pos pos)
{
    if (pos.line > 0)
        out_format(out, " data-pos=\"%d:%d\"", pos.line, pos.column);
}

static void pass_lines_on(void *context, Pos next)
{
    Lines *lines = context;
    const char *start = out_string(&lines->text);
    for (const char *end = NULL; (end = strchr(start, '\n')); start = end + 1) {
        out_text(lines->out, "<div");
        write_pos(lines->out, lines->pos);
        out_char(lines->out, '>');
        write_escaped(lines->out, start, (size_t)(end - start));
        out_text(lines->out, "</div>\n");
    }
    lines->text.length = strlen(start);
    memmove(lines->text.data, start, lines->text.length);
    lines->pos = next;
}

static void end_section(Lines *lines)
{
    pass_lines_on(lines, NO_POS);
    out_text(lines->out, "</section>\n");
    out_close(&lines->text);
}

void html_program(Out *out, const Captions *captions, const Source *source, const Expr *root)
{
    const char *name = source->name ? source->name : "";
    out_text(out, "<pre hidden class=\"source\" data-name=\"");
    write_escaped(out, name, strlen(name));
    out_text(out, "\">\n"); /* HTML drops a line end here, so the text keeps one of its own */
    write_escaped(out, source->text.data, source->text.length);
    out_text(out, "</pre>\n<section>\n");
    Lines lines = {out};
    print_outline(&lines.text, captions, root, &(LineWatcher){pass_lines_on, &lines});
    end_section(&lines);
}

static Lines begin_section(Out *out, const Fragment *fragment)
{
    out_text(out, "<section");
    if (fragment->kind == FRAGMENT_PROCEDURE) {
        out_text(out, " data-procedure=\"");
        write_escaped(out, fragment->label->text, (size_t)fragment->label->length);
        out_char(out, '"');
    }
    out_text(out, ">\n");
    return (Lines){out, .pos = fragment->pos};
}

void html_fragments(Out *out, FragmentList fragments, int width)
{
    EACH(i, fragments) {
        const Fragment *fragment = fragments.items[i];
        Lines lines = begin_section(out, fragment);
        ir_print_fragment(&lines.text, fragment, width, &(LineWatcher){pass_lines_on, &lines});
        end_section(&lines);
    }
}

void html_machine_code(Out *out, AssemFragmentList fragments)
{
    EACH(i, fragments) {
        AssemCode code = fragments.items[i]->code;
        Lines lines = begin_section(out, &fragments.items[i]->head);
        ir_print_heading(&lines.text, &fragments.items[i]->head);
        EACH(k, code) {
            pass_lines_on(&lines, code.items[k]->pos);
            out_text(&lines.text, code.items[k]->label ? "" : "  ");
            assem_print_instruction(&lines.text, code.items[k]);
            out_char(&lines.text, '\n');
        }
        end_section(&lines);
    }
}
