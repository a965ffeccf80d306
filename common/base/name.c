#include "base/name.h"

#include <string.h>

/* Open addressing, never more than half full. */
static struct {
    Arena arena;
    const Name **slots;
    size_t capacity;
    int count;
} table;

enum { TAIL = 2, STRIDE = 1021 };

/* FNV-1a, but for the tail. Names that count up, as t100 and t101 do, get slots that are near. */
static uint32_t hash_of(const char *text, size_t length)
{
    uint32_t hash = 2166136261U;
    uint32_t tail = 0;
    size_t i = 0;
    for (; i + TAIL < length; i++)
        hash = (hash ^ (unsigned char)text[i]) * 16777619U;
    for (; i < length; i++)
        tail = 10 * tail + (unsigned char)text[i];
    return hash + tail;
}

static const Name **slot_for(const char *text, size_t length, uint32_t hash)
{
    size_t mask = table.capacity - 1;
    for (size_t i = hash & mask;; i = (i + STRIDE) & mask) {
        const Name *name = table.slots[i];
        if (!name || (name->hash == hash && (size_t)name->length == length &&
                      memcmp(name->text, text, length) == 0))
            return &table.slots[i];
    }
}

static void grow_table(void)
{
    const Name **old = table.slots;
    size_t old_capacity = table.capacity;
    table.capacity = old_capacity ? 2 * old_capacity : 1024;
    table.slots = NEW_ARRAY(&table.arena, const Name *, table.capacity);
    for (size_t i = 0; i < old_capacity; i++)
        if (old[i])
            *slot_for(old[i]->text, (size_t)old[i]->length, old[i]->hash) = old[i];
}

const Name *name_of_bytes(const char *text, size_t length)
{
    if (2 * (size_t)table.count >= table.capacity)
        grow_table();
    uint32_t hash = hash_of(text, length);
    const Name **slot = slot_for(text, length, hash);
    if (!*slot) {
        Name *name = arena_alloc(&table.arena, sizeof *name + length + 1);
        name->id = table.count++;
        name->length = (int)length;
        name->hash = hash;
        memcpy(name->text, text, length);
        *slot = name;
    }
    return *slot;
}

const Name *name_of(const char *text)
{
    return name_of_bytes(text, strlen(text));
}

const Name *name_format(const char *format, ...)
{
    static Arena scratch;
    va_list arguments;
    va_start(arguments, format);
    const Name *name = name_of(arena_vformat(&scratch, format, arguments));
    va_end(arguments);
    arena_reset(&scratch);
    return name;
}

/* Fresh names are made by the million, so the usual case avoids printf. */
const Name *name_numbered(const char *prefix, int number)
{
    enum { ROOM = 48, DIGITS = 10 };
    size_t length = strlen(prefix);
    if (number < 0 || length > ROOM - DIGITS)
        return name_format("%s%d", prefix, number);
    char buffer[ROOM];
    char *start = buffer + ROOM;
    do
        *--start = (char)('0' + number % 10);
    while ((number /= 10) > 0);
    while (length > 0)
        *--start = prefix[--length];
    return name_of_bytes(start, (size_t)(buffer + ROOM - start));
}

const Name *program_name(const char *source)
{
    if (!source)
        return name_of("program");
    const char *slash = strrchr(source, '/');
    const char *base = slash ? slash + 1 : source;
    const char *dot = strrchr(base, '.');
    return name_of_bytes(base, dot && dot > base ? (size_t)(dot - base) : strlen(base));
}
