#include "base/prelude.h"

#include "base/out.h"

#include <stdlib.h>

/* The last line is OPENING, a line number, MIDDLE, a file's name and CLOSING. */
#define OPENING "/* from line "
#define MIDDLE " on, this is the prelude "
#define CLOSING " */\r"
#define LENGTH(literal) (sizeof(literal) - 1)

static void write_whole_lines(Out *out, Bytes text)
{
    out_bytes(out, text.data, text.length);
    if (text.length == 0 || text.data[text.length - 1] != '\n')
        out_char(out, '\n');
}

int32_t prelude_append(Arena *arena, Source *program, const Source *prelude)
{
    Out out = {0};
    write_whole_lines(&out, program->text);
    int32_t first_line = 1;
    for (size_t i = 0; i < out.length; i++)
        first_line += out.data[i] == '\n';
    write_whole_lines(&out, prelude->text);
    out_format(&out, OPENING "%d" MIDDLE, first_line);
    for (const char *c = prelude->name; *c; c++)
        out_char(&out, (char)(*c == '\n' ? '?' : *c));
    out_text(&out, CLOSING);
    *program =
        (Source){program->name, {arena_copy(arena, out_string(&out), out.length + 1), out.length}};
    out_close(&out);
    return first_line;
}

typedef struct {
    const char *name; /* NULL if there is no prelude */
    long first_line;
} Prelude;

static Prelude find_prelude(Bytes text)
{
    if (text.length < LENGTH(CLOSING))
        return (Prelude){0};
    const char *end = text.data + text.length - LENGTH(CLOSING);
    if (memcmp(end, CLOSING, LENGTH(CLOSING)) != 0)
        return (Prelude){0};
    const char *line = end;
    while (line > text.data && line[-1] != '\n' && line[-1] != '\0')
        line--;
    if (strncmp(line, OPENING, LENGTH(OPENING)) != 0)
        return (Prelude){0};
    char *rest = NULL;
    long first_line = strtol(line + LENGTH(OPENING), &rest, 10);
    if (first_line < 1 || end - rest <= (long)LENGTH(MIDDLE) ||
        memcmp(rest, MIDDLE, LENGTH(MIDDLE)) != 0)
        return (Prelude){0};
    rest += LENGTH(MIDDLE);
    return (Prelude){name_of_bytes(rest, (size_t)(end - rest))->text, first_line};
}

FilePos source_locate(const Source *source, Pos pos)
{
    Prelude prelude = find_prelude(source->text);
    if (!prelude.name || pos.line < prelude.first_line)
        return (FilePos){source->name, pos};
    return (FilePos){
        prelude.name, {(int32_t)(pos.line - prelude.first_line + 1), pos.column}, true};
}

const char *prelude_name(const Source *source)
{
    return find_prelude(source->text).name;
}
