/* What --checked does to a program. runtime/checked.h has the other half. */
#ifndef SDT_LINK_INSTRUMENT_H
#define SDT_LINK_INSTRUMENT_H

#include "base/arena.h"

/* The text of the file, with checks at each call and return. */
const char *checked_assembly(Arena *arena, const char *path);

/* For rename_symbols: sends each use of a routine to its checked entry. */
const char *checked_renames(Arena *arena);

#endif
