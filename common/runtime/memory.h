/* Reaching memory through 32-bit addresses, and copying and filling it. The runtime has its own
 * loops because the program may define a function called memcpy or memset. */
#ifndef SDT_RUNTIME_MEMORY_H
#define SDT_RUNTIME_MEMORY_H

#include "runtime/sdt.h"

#include <stdbool.h>
#include <stddef.h>

enum { WORD_BYTES = sizeof(Word), KIB = 1 << 10, MIB = 1 << 20 };

/* What one instruction can move, at any alignment. */
typedef Word LooseWord __attribute__((aligned(1), may_alias));
typedef Word Vector __attribute__((vector_size(16), aligned(1), may_alias));

typedef struct {
    const uint8_t *start;
    Word length;
} Bytes;

static inline uint8_t *bytes_at(Address address)
{
    return (uint8_t *)(uintptr_t)address;
}

static inline Word *words_at(Address address)
{
    return (Word *)(uintptr_t)address;
}

static inline Address address_of(const void *pointer)
{
    return (Address)(uintptr_t)pointer;
}

/* Of a string or an array. */
static inline Word length_of(Address first_element)
{
    return words_at(first_element)[-1];
}

static inline Bytes bytes_of_string(String string)
{
    return (Bytes){bytes_at(string), length_of(string)};
}

static inline Bytes bytes_of_text(const char *text)
{
    Word length = 0;
    while (text[length])
        length++;
    return (Bytes){(const uint8_t *)text, length};
}

static inline Word smaller(Word a, Word b)
{
    return a < b ? a : b;
}

static inline Word larger(Word a, Word b)
{
    return a > b ? a : b;
}

static inline Word divide_up(Word amount, Word unit)
{
    return (amount + unit - 1) / unit;
}

/* The two areas must not overlap. The last move ends at the last byte, and so may repeat some. */
static inline void copy_bytes(uint8_t *to, const uint8_t *from, size_t count)
{
#ifdef __x86_64__ /* IA-32 often runs under qemu, which moves a byte at a time for this */
    if (count >= 2 * (size_t)KIB) {
        __asm__ volatile("rep movsb" : "+D"(to), "+S"(from), "+c"(count) : : "memory");
        return;
    }
#endif
    if (count >= sizeof(Vector)) {
        size_t last = count - sizeof(Vector);
#pragma GCC unroll 4
        for (size_t i = 0; i < last; i += sizeof(Vector))
            *(Vector *)(to + i) = *(const Vector *)(from + i);
        *(Vector *)(to + last) = *(const Vector *)(from + last);
    } else if (count >= WORD_BYTES) {
        size_t last = count - WORD_BYTES;
        for (size_t i = 0; i < last; i += WORD_BYTES)
            *(LooseWord *)(to + i) = *(const LooseWord *)(from + i);
        *(LooseWord *)(to + last) = *(const LooseWord *)(from + last);
    } else {
        for (size_t i = 0; i < count; i++)
            to[i] = from[i];
    }
}

/* Whether a vector can be read here, if a byte can: it lies in the same page of the system's. */
static inline bool can_read_vector(const uint8_t *bytes)
{
    enum { SMALLEST_PAGE = 4 * KIB };
    return (uintptr_t)bytes % SMALLEST_PAGE <= SMALLEST_PAGE - sizeof(Vector);
}

/* Short text is copied with one move, whatever its length: branches on that are hard to predict. */
static inline bool is_short(Bytes bytes)
{
    return __builtin_expect(bytes.length <= sizeof(Vector) && can_read_vector(bytes.start), true);
}

/* There must be room at `to` for a whole vector. */
static inline void copy_short(uint8_t *to, Bytes bytes)
{
    *(Vector *)to = *(const Vector *)bytes.start;
}

static inline void fill_words(Word *to, Word value, size_t count)
{
    enum { LANES = sizeof(Vector) / WORD_BYTES };
    if (count < LANES) {
        for (size_t i = 0; i < count; i++)
            to[i] = value;
        return;
    }
    Vector values = {value, value, value, value};
    size_t last = count - LANES;
#pragma GCC unroll 4
    for (size_t i = 0; i < last; i += LANES)
        *(Vector *)(to + i) = values;
    *(Vector *)(to + last) = values;
}

#endif
