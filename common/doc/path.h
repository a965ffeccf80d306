/* Where a node is in its document. A walk keeps the path on its own stack, a step in each call,
 * and spells it out only to report a fault. */
#ifndef SDT_DOC_PATH_H
#define SDT_DOC_PATH_H

#include "base/arena.h"

typedef struct Path {
    const struct Path *parent; /* NULL at the top of the document */
    const char *key;           /* NULL for a step into an array */
    int index;
} Path;

const char *path_text(Arena *arena, const Path *path); /* for jq: .fragments[2].body[0] */

#endif
