/* The difference between two listings. */
#ifndef SDT_OPT_SHOW_CHANGES_H
#define SDT_OPT_SHOW_CHANGES_H

#include "base/name.h"
#include "base/out.h"

#include <stdbool.h>

typedef enum { KEPT = ' ', REMOVED = '-', ADDED = '+' } Mark;

typedef struct {
    Mark mark;
    const Name *text;
} MarkedLine;

typedef VEC(MarkedLine) MarkedLines;

/* The lines of both in order, with as many kept as can be. */
MarkedLines compare_lines(Arena *arena, NameList before, NameList after);

/* The lines that changed, with their neighbours and the headings of their blocks. */
void print_changes(Out *out, MarkedLines lines, bool coloured);

#endif
