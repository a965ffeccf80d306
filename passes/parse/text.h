/* Source files as people save them. Whatever the encoding mark and the line ends, the scanners
 * see unmarked bytes with LF line ends. */
#ifndef SDT_PARSE_TEXT_H
#define SDT_PARSE_TEXT_H

#include "base/name.h"

#include <stdbool.h>

enum { MAX_SOURCE_MEGABYTES = 64 };

/* Reads a file (NULL: stdin); false if it is beyond the limit. A NUL follows the text. */
bool text_read(Arena *arena, const char *path, Bytes *text);

#endif
