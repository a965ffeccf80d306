/* Memory by lifetime. Objects are never freed one by one: an arena is reset or freed whole.
 * A zeroed Arena is empty and ready. Running out of memory ends the tool with status 2. */
#ifndef SDT_BASE_ARENA_H
#define SDT_BASE_ARENA_H

#include <stdarg.h>
#include <stddef.h>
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
enum { ARENA_GAP = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
enum { ARENA_GAP = 0 };
#endif

typedef struct ArenaChunk ArenaChunk;

typedef struct {
    ArenaChunk *chunks; /* the newest first */
    char *next, *end;   /* what is left of the newest */
} Arena;

void arena_add_chunk(Arena *arena, size_t needed);

static inline void *arena_alloc_raw(Arena *arena, size_t size)
{
    size_t room = (size + ARENA_GAP + 7) & ~(size_t)7;
    if (!arena->next || room > (size_t)(arena->end - arena->next))
        arena_add_chunk(arena, room);
    void *object = arena->next;
    arena->next += room;
    ASAN_UNPOISON_MEMORY_REGION(object, size);
    return object;
}

/* Zeroed. */
static inline void *arena_alloc(Arena *arena, size_t size)
{
    return memset(arena_alloc_raw(arena, size), 0, size);
}

static inline void *arena_copy(Arena *arena, const void *data, size_t size)
{
    void *copy = arena_alloc_raw(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}

char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
char *arena_vformat(Arena *arena, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Forgets every object, and keeps some of the memory for the next round. */
void arena_reset(Arena *arena);
void arena_free(Arena *arena);

/* realloc that ends the tool on failure, for the few buffers that outgrow any arena. */
void *resize_or_fail(void *block, size_t size);

#define NEW(arena, Type) ((Type *)arena_alloc(arena, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) ((Type *)arena_alloc(arena, sizeof(Type) * (size_t)(count)))
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

#endif
