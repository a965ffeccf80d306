#include "base/arena.h"

#include "base/fail.h"
#include "base/vec.h"

#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CHUNK = 16 << 10, LARGEST_CHUNK = 2 << 20 };

struct ArenaChunk {
    ArenaChunk *older;
    size_t size; /* of all this */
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
void arena_add_chunk(Arena *arena, size_t needed)
{
    size_t size = arena->chunks ? 2 * arena->chunks->size : FIRST_CHUNK;
    if (size > LARGEST_CHUNK)
        size = LARGEST_CHUNK;
    if (size < sizeof(ArenaChunk) + needed)
        size = sizeof(ArenaChunk) + needed;
    ArenaChunk *chunk = resize_or_fail(NULL, size);
    *chunk = (ArenaChunk){arena->chunks, size};
    *arena = (Arena){chunk, chunk->data, (char *)chunk + size};
    ASAN_POISON_MEMORY_REGION(chunk->data, size - sizeof *chunk);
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
