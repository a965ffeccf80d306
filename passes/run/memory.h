/* The running program's memory: 32-bit addresses, and a tag for each word that says what may be
 * done with it. An object is a run of tagged words; untagged gaps keep objects apart, so an access
 * that strays from one is caught.
 *
 *     MEMORY_BASE: | statics | heap -->            <-- frames |
 */
#ifndef SDT_RUN_MEMORY_H
#define SDT_RUN_MEMORY_H

#include "ir/ir.h"

#include <string.h>

typedef uint32_t Word;

enum {
    MEMORY_BASE = 0x40000000, /* far from small integers, which then never pass for addresses */
    GAP = 2 * WORD_SIZE,
};

enum {
    TAG_BYTES = 7, /* how many bytes of the word may be read */
    TAG_WHOLE = WORD_SIZE,
    TAG_APPENDED = 1, /* beside TAG_WHOLE, on the length word of a result of sdt_append */
    TAG_NUMBER = 2,   /* beside TAG_WHOLE, on a word that is promised to hold no address */
    TAG_WRITABLE = 8,
    TAG_STRING = 16, /* on the length word of a string */
    TAG_ARRAY = 32,  /* on that of an array */
    TAG_OCCUPIED = 64,
    TAG_MARKED = 128, /* only during a collection */
    TAG_CONSTANT = TAG_OCCUPIED | TAG_WHOLE,
    TAG_VARIABLE = TAG_CONSTANT | TAG_WRITABLE,
};

typedef enum { OBJECT_RECORD, OBJECT_TABLE, OBJECT_ARRAY, OBJECT_STRING } ObjectKind;

/* The members of type Word are offsets from MEMORY_BASE. */
typedef struct {
    uint8_t *bytes, *tags;
    Word size;
    Word heap_start, heap_limit;
    Word heap_top;       /* nothing above it has ever been allocated */
    Word next, hole_end; /* the free stretch that allocation is using up */
    Word frames;         /* the lowest live frame */
} Memory;

/* Zeroed address space that costs nothing until it is touched. Under a limit on address space,
 * halves *size until it fits and leaves room for the rest. */
void *reserve(size_t *size);
void release(void *space, size_t size);

Memory memory_open(void);
void memory_close(Memory *memory);

/* `length` counts an array's cells, and the bytes of anything else. */
uint64_t object_size(ObjectKind kind, Word length);

/* A zeroed object in the next hole that fits it, or 0 if none does. */
Word memory_allocate(Memory *memory, ObjectKind kind, Word length);

/* A result of sdt_append is marked as one. Once extended it is no object any more, so that whatever
 * still uses it is caught. */
void memory_mark_appended(Memory *memory, Word string);
void memory_give_up(Memory *memory, Word string);

/* The collector will not search this word of a new object. */
void memory_mark_number(Memory *memory, Word address);

/* Objects that are never collected. They are all made before the first that can be. */
Word memory_static(Memory *memory, ObjectKind kind, Word length);
Word memory_static_string(Memory *memory, Bytes text);

/* A frame has `below` bytes under its FP, and `above` bytes of parameters from FP + 8.
 * Opening gives the FP, or 0 if there is no room. */
Word memory_open_frame(Memory *memory, Word below, Word above);
void memory_close_frame(Memory *memory, Word below, Word above);

/* The tag of the word that holds `address`; 0 outside the memory. */
static inline unsigned memory_tag(const Memory *memory, Word address)
{
    Word offset = address - MEMORY_BASE;
    return offset < memory->size ? memory->tags[offset / WORD_SIZE] : 0;
}

static inline bool memory_readable(const Memory *memory, Word address)
{
    Word spill = address % WORD_SIZE;
    return (memory_tag(memory, address) & TAG_WHOLE) &&
           (spill == 0 || (memory_tag(memory, address + WORD_SIZE) & TAG_BYTES) >= spill);
}

static inline bool memory_writable(const Memory *memory, Word address)
{
    return (memory_tag(memory, address) & TAG_WRITABLE) &&
           (address % WORD_SIZE == 0 || (memory_tag(memory, address + WORD_SIZE) & TAG_WRITABLE));
}

/* Whether `address` is that of an array's (TAG_ARRAY) or a string's (TAG_STRING) first element. */
static inline bool memory_holds(const Memory *memory, Word address, unsigned tag)
{
    return address % WORD_SIZE == 0 && (memory_tag(memory, address - WORD_SIZE) & tag);
}

/* The rest check nothing. */
static inline uint8_t *memory_at(const Memory *memory, Word address)
{
    return memory->bytes + (address - MEMORY_BASE);
}

static inline Word memory_get(const Memory *memory, Word address)
{
    Word word = 0;
    memcpy(&word, memory_at(memory, address), sizeof word);
    return word;
}

static inline void memory_set(const Memory *memory, Word address, Word word)
{
    memcpy(memory_at(memory, address), &word, sizeof word);
}

#endif
