/* A source that holds two files: a program, and the prelude that was declared around it.
 *
 * The prelude's text follows the program's, and its positions count on from there. A last line
 * says where it starts and what it is called. So the program's positions do not move, and a pass
 * that copies `source` and `pos` keeps both files without knowing of preludes. That line ends in a
 * bare CR, which sdt-parse leaves in no other text, so no program can be taken for two. */
#ifndef SDT_BASE_PRELUDE_H
#define SDT_BASE_PRELUDE_H

#include "base/source.h"

#include <stdbool.h>

/* Appends the prelude to the program, and gives the line at which it starts there. */
int32_t prelude_append(Arena *arena, Source *program, const Source *prelude);

/* A position as the user knows it. */
typedef struct {
    const char *file; /* NULL if unknown */
    Pos pos;
    bool in_prelude;
} FilePos;

FilePos source_locate(const Source *source, Pos pos);
const char *prelude_name(const Source *source); /* NULL if there is no prelude */

#endif
