/* The keys under which the judge remembers texts, and changes to them. */
#include "judge.h"

#include <ctype.h>

enum { CONTEXT = 3 }; /* bytes on each side that tell a change from its like elsewhere */

static const uint64_t EMPTY_HASH = 0xCBF29CE484222325U;

/* FNV-1a. */
static uint64_t hash_more(uint64_t hash, const char *data, size_t length)
{
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)data[i]) * 0x100000001B3U;
    return hash;
}

const void *text_key(Bytes text)
{
    return map_key(hash_more(EMPTY_HASH, text.data, text.length));
}

static Out without_blanks(Bytes text)
{
    Out out = {0};
    for (size_t i = 0; i < text.length; i++)
        if (!isspace((unsigned char)text.data[i]))
            out_char(&out, text.data[i]);
    out_char(&out, '\n');
    return out;
}

/* Of the part that differs, so that it stays the same when the program changes elsewhere. */
const void *change_key(Bytes before, Bytes after)
{
    Out from = without_blanks(before);
    Out to = without_blanks(after);
    size_t shorter = from.length < to.length ? from.length : to.length;
    size_t head = 0;
    size_t tail = 0;
    while (head < shorter && from.data[head] == to.data[head])
        head++;
    while (head + tail < shorter &&
           from.data[from.length - 1 - tail] == to.data[to.length - 1 - tail])
        tail++;
    head -= head < CONTEXT ? head : CONTEXT;
    tail -= tail < CONTEXT ? tail : CONTEXT;
    uint64_t hash = hash_more(EMPTY_HASH, from.data + head, from.length - head - tail);
    hash = hash_more(hash, to.data + head, to.length - head - tail);
    out_close(&from);
    out_close(&to);
    return map_key(hash);
}
