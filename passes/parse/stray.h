/* Characters that start no token, named so that the user can find and replace them. */
#ifndef SDT_PARSE_STRAY_H
#define SDT_PARSE_STRAY_H

#include "base/name.h"

/* Says why the character at `offset` cannot stand there. */
const char *describe_stray(Arena *arena, Bytes text, size_t offset);

#endif
