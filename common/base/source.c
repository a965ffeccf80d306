#include "base/source.h"

#include "base/fail.h"
#include "base/prelude.h"
#include "base/utf8.h"

#include <stdlib.h>
#include <unistd.h>

enum {
    MAX_ERRORS = 100,
    WINDOW = 160,         /* characters of a line that a message quotes */
    LONGEST_MESSAGE = 600 /* bytes; only a huge name makes one longer */
};

static void find_lines(Arena *arena, Source *source)
{
    const char *text = source->text.data;
    PUSH(arena, &source->line_starts, 0);
    for (size_t i = 0; i < source->text.length; i++)
        if (text[i] == '\n')
            PUSH(arena, &source->line_starts, i + 1);
    PUSH(arena, &source->line_starts, source->text.length + 1);
}

Bytes source_line(Arena *arena, Source *source, int line)
{
    if (source->text.data && source->line_starts.count == 0)
        find_lines(arena, source);
    if (line < 1 || line >= source->line_starts.count)
        return (Bytes){0};
    const size_t *start = &source->line_starts.items[line - 1];
    return (Bytes){source->text.data + start[0], start[1] - start[0] - 1};
}

/* How many cells of a terminal a character fills, near enough to keep the caret in place. */
static int display_width(int32_t code)
{
    static const struct {
        int32_t first, last, width;
    } ranges[] = {
        {0x0300, 0x036F, 0}, {0x200B, 0x200F, 0}, {0xFE00, 0xFE0F, 0},   {0x1100, 0x115F, 2},
        {0x2E80, 0xA4CF, 2}, {0xAC00, 0xD7A3, 2}, {0xF900, 0xFAFF, 2},   {0xFE30, 0xFE6F, 2},
        {0xFF00, 0xFF60, 2}, {0xFFE0, 0xFFE6, 2}, {0x1F300, 0x1FAFF, 2}, {0x20000, 0x3FFFD, 2},
    };
    for (int i = 0; i < COUNT_OF(ranges); i++)
        if (code >= ranges[i].first && code <= ranges[i].last)
            return ranges[i].width;
    return 1;
}

/* Control characters and stray bytes would garble a terminal. */
static int32_t printable(int32_t code)
{
    bool control = (code < ' ' && code != '\t') || (code >= 0x7F && code < 0xA0);
    return control ? UTF8_REPLACEMENT : code;
}

void write_printable(Out *out, Bytes text)
{
    for (size_t at = 0; at < text.length;) {
        int32_t code = 0;
        at += (size_t)utf8_decode(text.data + at, text.length - at, &code);
        utf8_append(out, printable(code));
    }
}

/* Writes the part of the line around `column`, and collects in `margin` the white space that
 * reaches that column: tabs stay tabs, so the caret is right at any tab width. */
static void quote_line(Out *out, Out *margin, Bytes line, int column)
{
    int first = column > WINDOW ? column - WINDOW / 2 : 1;
    if (first > 1) {
        out_text(out, "...");
        out_spaces(margin, 3);
    }
    size_t at = 0;
    for (int i = 1; at < line.length && i - first < WINDOW; i++) {
        int32_t code = 0;
        at += (size_t)utf8_decode(line.data + at, line.length - at, &code);
        if (i < first)
            continue;
        utf8_append(out, printable(code));
        if (i < column && code == '\t')
            out_char(margin, '\t');
        else if (i < column)
            out_spaces(margin, display_width(code));
    }
    out_text(out, at < line.length ? "...\n" : "\n");
}

void write_excerpt(Out *out, int indent, Bytes line, int column, bool coloured)
{
    Out margin = {0};
    if (!line.data)
        return;
    out_spaces(out, indent);
    out_spaces(&margin, indent);
    quote_line(out, &margin, line, column);
    out_format(out, coloured ? "%s" GREEN "^" PLAIN "\n" : "%s^\n", out_string(&margin));
    out_close(&margin);
}

typedef struct {
    const char *word, *colour;
} Severity;

__attribute__((format(printf, 4, 0))) static void
report(Diagnostics *diagnostics, Severity severity, Pos pos, const char *format, va_list arguments)
{
    Source *source = diagnostics->source;
    const char *message = arena_vformat(diagnostics->arena, format, arguments);
    FilePos at = source_locate(source, pos);
    bool coloured = stderr_has_colour();
    Out out = out_descriptor(STDERR_FILENO);
    out_format(&out, "%s%s:", coloured ? BOLD : "", at.file ? at.file : "<input>");
    if (pos.line > 0)
        out_format(&out, "%d:%d:", at.pos.line, pos.column);
    out_format(&out, " %s%s:%s ", coloured ? severity.colour : "", severity.word,
               coloured ? PLAIN : "");
    out_format(&out, "%.*s%s\n", LONGEST_MESSAGE, message,
               strlen(message) > LONGEST_MESSAGE ? "..." : "");
    write_excerpt(&out, 0, source_line(diagnostics->arena, source, pos.line), pos.column, coloured);
    out_close(&out);
}

void report_error(Diagnostics *diagnostics, Pos pos, const char *format, ...)
{
    if (diagnostics->errors++ == MAX_ERRORS) {
        report_note(diagnostics, NO_POS, "stopping after %d errors", MAX_ERRORS);
        exit(STATUS_WRONG_PROGRAM);
    }
    va_list arguments;
    va_start(arguments, format);
    report(diagnostics, (Severity){"error", RED}, pos, format, arguments);
    va_end(arguments);
}

void report_warning(Diagnostics *diagnostics, Pos pos, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(diagnostics, (Severity){"warning", MAGENTA}, pos, format, arguments);
    va_end(arguments);
}

void report_note(Diagnostics *diagnostics, Pos pos, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report(diagnostics, (Severity){"note", CYAN}, pos, format, arguments);
    va_end(arguments);
}
