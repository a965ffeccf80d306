/* Numbers as decimal text, in both directions. */
#ifndef SDT_RUNTIME_NUMBERS_H
#define SDT_RUNTIME_NUMBERS_H

#include "runtime/memory.h"

typedef struct {
    uint8_t bytes[sizeof "-2147483648"];
} Digits;

/* The result lies within `digits`. */
Bytes sdt_format_int(Digits *digits, int32_t value);

/* A number that is being read, a character at a time. It starts as all zeros. */
typedef struct {
    bool negative, has_digits, has_junk;
    uint64_t magnitude; /* stops growing once it is too large */
} Numeral;

static inline void numeral_add(Numeral *numeral, Word character)
{
    Word digit = character - '0';
    if (digit > 9) {
        numeral->has_junk = true;
        return;
    }
    numeral->has_digits = true;
    if (numeral->magnitude <= UINT32_MAX)
        numeral->magnitude = numeral->magnitude * 10 + digit;
}

static inline bool numeral_is_integer(const Numeral *numeral)
{
    return numeral->has_digits && !numeral->has_junk;
}

static inline bool numeral_fits(const Numeral *numeral)
{
    return numeral->magnitude <= (uint64_t)INT32_MAX + numeral->negative;
}

static inline int32_t numeral_value(const Numeral *numeral)
{
    return (int32_t)(numeral->negative ? -numeral->magnitude : numeral->magnitude);
}

/* Takes an optional '-' and digits, within 32 bits, and nothing else. */
int32_t sdt_parse_int(Bytes text, int32_t fallback);

#endif
