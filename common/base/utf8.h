/* UTF-8, for counting columns and for writing text that JSON can hold. */
#ifndef SDT_BASE_UTF8_H
#define SDT_BASE_UTF8_H

#include "base/out.h"

enum { UTF8_INVALID = -1, UTF8_REPLACEMENT = 0xFFFD };

/* Decodes the character that starts `text` (length > 0) and returns its size in bytes.
 * A byte that starts no valid character has size 1 and the code UTF8_INVALID. */
int utf8_decode(const char *text, size_t length, int32_t *code);
void utf8_append(Out *out, int32_t code);

#endif
