/* Source text, positions in it, and messages that quote it. */
#ifndef SDT_BASE_SOURCE_H
#define SDT_BASE_SOURCE_H

#include "base/name.h"
#include "base/out.h"

#include <stdbool.h>

/* Both count from 1; line 0 means unknown. A column is one character (a tab, a UTF-8 sequence or
 * a stray byte). */
typedef struct {
    int32_t line, column;
} Pos;

#define NO_POS ((Pos){0, 0})

typedef struct {
    const char *name;        /* NULL if unknown */
    Bytes text;              /* lines end in LF; data is NULL if the text is unknown */
    VEC(size_t) line_starts; /* filled on first use */
} Source;

/* A line without its end; data is NULL if there is no such line. */
Bytes source_line(Arena *arena, Source *source, int line);

/* The line, if there is one, or a window of it, and a caret under the column. */
void write_excerpt(Out *out, int indent, Bytes line, int column, bool coloured);

/* Writes any bytes so that they cannot garble a terminal. */
void write_printable(Out *out, Bytes text);

typedef struct {
    Arena *arena;
    Source *source;
    int errors;
} Diagnostics;

/* Each prints "FILE:LINE:COL: error: message", the line (a window of it, if long) and a caret.
 * After 100 errors the tool exits with STATUS_WRONG_PROGRAM. */
#define REPORTER __attribute__((format(printf, 3, 4)))
void report_error(Diagnostics *diagnostics, Pos pos, const char *format, ...) REPORTER;
void report_warning(Diagnostics *diagnostics, Pos pos, const char *format, ...) REPORTER;
void report_note(Diagnostics *diagnostics, Pos pos, const char *format, ...) REPORTER;
#undef REPORTER

#endif
