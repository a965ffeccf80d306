/* Random bytes seldom leave a program that parses. A phrase that is put where another stood often
 * does, if both follow the same sign: an argument for an argument, a statement for a statement. */
#include "mutate.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { TRIES = 200 };

static bool is_one_of(uint8_t byte, const char *set)
{
    return byte && strchr(set, byte);
}

/* A phrase runs to the next separator or closing bracket that is outside its own brackets. */
static size_t phrase_end(Sample text, size_t at)
{
    for (int depth = 0; at < text.size; at++) {
        if (depth == 0 && is_one_of(text.data[at], ",;)]}\n"))
            break;
        depth += is_one_of(text.data[at], "([{") - is_one_of(text.data[at], ")]}");
    }
    return at;
}

/* The offset after a random one of `signs`; 0 if none turns up. */
static size_t phrase_start(Sample text, const char *signs, unsigned *seed)
{
    for (int i = 0; i < TRIES && text.size > 0; i++) {
        size_t at = (size_t)rand_r(seed) % text.size;
        if (is_one_of(text.data[at], signs))
            return at + 1;
    }
    return 0;
}

size_t splice_source(Sample source, Sample donor, uint8_t *result, size_t room, unsigned seed)
{
    const char *signs = seed % 2 ? "([,=+-*/<>&|" : "{;\n";
    if (seed % 3 != 0)
        donor = source; /* whose names are more likely to be in scope */
    size_t start = phrase_start(source, signs, &seed);
    size_t end = phrase_end(source, start);
    size_t from = phrase_start(donor, signs, &seed);
    size_t length = phrase_end(donor, from) - from;
    size_t size = source.size - (end - start) + length;
    if (size > room)
        return 0;
    memcpy(result, source.data, start);
    memcpy(result + start, donor.data + from, length);
    memcpy(result + start + length, source.data + end, source.size - end);
    return size;
}
