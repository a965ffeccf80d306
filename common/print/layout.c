#include "print/layout.h"

#include <stdbool.h>

enum {
    WIDTH = 100,
    INDENT_STEP = 4,
    DEEPEST_INDENT = 60, /* beyond it, lines would be mostly white space */
};

typedef enum { MARK_GAP, MARK_BEGIN, MARK_END, MARK_INDENT, MARK_OUTDENT } MarkKind;

struct Mark {
    MarkKind kind;
    Gap gap;
    size_t offset; /* in the text */
    /* For a gap or a group: where it would start if nothing were broken, and where the first gap
     * after it would. */
    int64_t start, end;
};

static void add_mark(Layout *layout, MarkKind kind, Gap gap)
{
    PUSH(&layout->arena, &layout->marks, (Mark){kind, gap, layout->text.length});
}

void layout_gap(Layout *layout, Gap gap)
{
    add_mark(layout, MARK_GAP, gap);
}

void layout_begin_group(Layout *layout)
{
    add_mark(layout, MARK_BEGIN, GAP_NOTHING);
}

void layout_end_group(Layout *layout)
{
    add_mark(layout, MARK_END, GAP_NOTHING);
}

void layout_indent(Layout *layout)
{
    add_mark(layout, MARK_INDENT, GAP_NOTHING);
}

void layout_outdent(Layout *layout)
{
    add_mark(layout, MARK_OUTDENT, GAP_NOTHING);
}

static int unbroken_width(Gap gap)
{
    return gap == GAP_LINE ? WIDTH + 1 : gap != GAP_NOTHING;
}

/* A group is measured up to the first gap after its end, and a gap up to the next in its group. */
static void measure(Layout *layout)
{
    VEC(Mark *) open = {0}, ended = {0};
    int64_t gaps = 0;
    EACH(i, layout->marks) {
        Mark *mark = &layout->marks.items[i];
        mark->start = (int64_t)mark->offset + gaps;
        gaps += unbroken_width(mark->gap);
        bool ends_gap = mark->kind == MARK_GAP || mark->kind == MARK_END;
        if (ends_gap && open.count > 0 && LAST(open)->kind == MARK_GAP)
            PUSH(&layout->arena, &ended, POP(&open));
        if (mark->kind == MARK_END && open.count > 0)
            PUSH(&layout->arena, &ended, POP(&open));
        while (mark->kind == MARK_GAP && ended.count > 0)
            POP(&ended)->end = mark->start;
        if (mark->kind == MARK_GAP || mark->kind == MARK_BEGIN)
            PUSH(&layout->arena, &open, mark);
    }
}

typedef struct {
    Out *out;
    int64_t column;
    int indent;
    int fitting_groups; /* the open groups from the outermost that fits, inwards */
} Pen;

/* A line is indented only when it gets its first text, so that empty lines stay empty. */
static int64_t next_column(const Pen *pen)
{
    if (pen->column > 0)
        return pen->column;
    return pen->indent < DEEPEST_INDENT ? pen->indent : DEEPEST_INDENT;
}

static bool fits(const Pen *pen, const Mark *mark)
{
    return next_column(pen) + (mark->end - mark->start) <= WIDTH;
}

static void write_text(Pen *pen, const char *text, size_t length)
{
    if (length > 0 && pen->column == 0) {
        pen->column = next_column(pen);
        out_spaces(pen->out, (int)pen->column);
    }
    out_bytes(pen->out, text, length);
    pen->column += (int64_t)length;
}

static void write_gap(Pen *pen, const Mark *mark)
{
    if (pen->fitting_groups > 0 || (mark->gap == GAP_FILL && fits(pen, mark))) {
        write_text(pen, " ", (size_t)unbroken_width(mark->gap));
    } else {
        out_char(pen->out, '\n');
        pen->column = 0;
    }
}

static void write_mark(Pen *pen, const Mark *mark)
{
    switch (mark->kind) {
    case MARK_GAP:
        write_gap(pen, mark);
        break;
    case MARK_BEGIN:
        pen->fitting_groups += pen->fitting_groups > 0 || fits(pen, mark);
        break;
    case MARK_END:
        pen->fitting_groups -= pen->fitting_groups > 0;
        break;
    case MARK_INDENT:
        pen->indent += INDENT_STEP;
        break;
    case MARK_OUTDENT:
        pen->indent -= INDENT_STEP;
        break;
    }
}

void layout_finish(Layout *layout, Out *out)
{
    layout_gap(layout, GAP_LINE);
    measure(layout);
    const char *text = out_string(&layout->text);
    Pen pen = {out};
    size_t written = 0;
    EACH(i, layout->marks) {
        const Mark *mark = &layout->marks.items[i];
        write_text(&pen, text + written, mark->offset - written);
        written = mark->offset;
        write_mark(&pen, mark);
    }
    out_close(&layout->text);
    arena_free(&layout->arena);
}
