/* The quick way to read: text exactly as write.c lays it out goes straight into structs. This
 * judges nothing. At the first surprise it gives up, and jansson reads the value and says what is
 * wrong. */
#ifndef SDT_DOC_DIRECT_H
#define SDT_DOC_DIRECT_H

#include "doc/shape.h"

/* Stores the value at `text` in `node`, as `field` says, and returns its length; or 0 if it gave
 * up. The value's brackets must be known to close, or else it must be an item of a top-level list
 * with a line end somewhere after it. `depth` counts the arrays and objects around it. */
size_t decode_directly(Arena *arena, Stage stage, const Field *field, void *node, const char *text,
                       int depth);

#endif
