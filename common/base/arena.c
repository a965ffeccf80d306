#include "base/arena.h"

#include "base/fail.h"
#include "base/vec.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* To AddressSanitizer a chunk is one block. So that it sees a stray access to an object, it is
 * told which bytes are in use, and a gap follows each object. */
#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif
#if defined SANITIZED || defined __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
enum { GAP = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
enum { GAP = 0 };
#endif

enum { ALIGNMENT = 8, FIRST_CHUNK = 16 << 10, LARGEST_CHUNK = 4 << 20 };

struct ArenaChunk {
    ArenaChunk *older;
    size_t size;
    char data[];
};

void *resize_or_fail(void *block, size_t size)
{
    void *resized = realloc(block, size);
    if (!resized)
        fail("out of memory");
    return resized;
}

/* Chunks double in size, so a small arena stays small and a large one has few chunks. */
static void add_chunk(Arena *arena, size_t needed)
{
    size_t size = arena->chunks ? 2 * arena->chunks->size : FIRST_CHUNK;
    if (size > LARGEST_CHUNK)
        size = LARGEST_CHUNK;
    if (size < needed)
        size = needed;
    ArenaChunk *chunk = resize_or_fail(NULL, sizeof *chunk + size);
    chunk->older = arena->chunks;
    chunk->size = size;
    *arena = (Arena){chunk, chunk->data, chunk->data + size};
    ASAN_POISON_MEMORY_REGION(chunk->data, size);
}

void *arena_alloc_raw(Arena *arena, size_t size)
{
    size_t room = (size + GAP + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (!arena->next || room > (size_t)(arena->end - arena->next))
        add_chunk(arena, room);
    void *object = arena->next;
    arena->next += room;
    ASAN_UNPOISON_MEMORY_REGION(object, size);
    return object;
}

void *arena_alloc(Arena *arena, size_t size)
{
    return memset(arena_alloc_raw(arena, size), 0, size);
}

void *arena_copy(Arena *arena, const void *data, size_t size)
{
    void *copy = arena_alloc_raw(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    char *text = arena_alloc_raw(arena, size);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *arena_format(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

static void free_chunks(ArenaChunk *chunk)
{
    while (chunk) {
        ArenaChunk *older = chunk->older;
        free(chunk);
        chunk = older;
    }
}

void arena_reset(Arena *arena)
{
    ArenaChunk *newest = arena->chunks;
    if (!newest)
        return;
    free_chunks(newest->older);
    newest->older = NULL;
    ASAN_POISON_MEMORY_REGION(newest->data, (size_t)(arena->next - newest->data));
    arena->next = newest->data;
}

void arena_free(Arena *arena)
{
    free_chunks(arena->chunks);
    *arena = (Arena){0};
}

void *vec_grow(Arena *arena, void *items, int *capacity, size_t item_size)
{
    if (*capacity > INT_MAX / 2)
        fail("out of memory");
    int larger = *capacity ? 2 * *capacity : 2;
    void *moved = arena_alloc_raw(arena, (size_t)larger * item_size);
    if (*capacity)
        memcpy(moved, items, (size_t)*capacity * item_size);
    *capacity = larger;
    return moved;
}
