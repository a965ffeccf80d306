/* The quick way to read: text exactly as write.c lays it out goes straight into structs. This
 * judges nothing. At the first surprise it gives up, and jansson reads the value and says what is
 * wrong. */
#ifndef SDT_DOC_DIRECT_H
#define SDT_DOC_DIRECT_H

#include "doc/shape.h"

/* Stores the value at `text`, which is part of an Input, in `node` as `field` says, and returns its
 * length; or 0 if it gave up. `depth` counts the arrays and objects around it. */
size_t decode_directly(Arena *arena, Stage stage, const Field *field, void *node, const char *text,
                       int depth);

bool decode_source_directly(Arena *arena, const char *text, Source *source);

#endif
