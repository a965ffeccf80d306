/* JSON allows four things that jansson refuses: integers past 64 bits, reals past a double, lone
 * surrogates, and NUL in a key. Text that jansson has refused is rewritten with a stand-in for
 * each, and jansson then judges it again.
 *
 * A stand-in is a string that fits no field and matches no key. So it passes where it is ignored,
 * and is a fault of shape, with a path, where it is read. */
#ifndef SDT_DOC_STAND_IN_H
#define SDT_DOC_STAND_IN_H

#include "base/name.h"
#include "base/out.h"

#include <jansson.h>

/* Rewrites `text` token by token, until it ends or `out` holds `limit` bytes. Gives the number of
 * bytes of `text` that were used. The result is JSON only if the text was. */
size_t write_with_stand_ins(Out *out, Bytes text, size_t limit);

/* What a stand-in stands for, in words for a message; NULL for any other value. */
const char *stand_in_meaning(const json_t *json);

#endif
