/* The quick way to read: text exactly as write.c lays it out goes straight into structs. This
 * judges nothing. At the first surprise it gives up, and jansson reads the value and says what is
 * wrong. */
#ifndef SDT_DOC_DIRECT_H
#define SDT_DOC_DIRECT_H

#include "base/input.h"
#include "doc/shape.h"

/* Stores the value at `start` in the input's buffer in `node`, as `field` says, and returns its
 * length; or 0 if it gave up. It reads more input as it goes. `depth` counts the arrays and objects
 * around it. */
size_t decode_directly(Arena *arena, Stage stage, const Field *field, void *node, Input *input,
                       size_t start, int depth);

bool decode_source_directly(Arena *arena, const char *text, Source *source);

#endif
