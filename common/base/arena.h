/* Memory by lifetime. Objects are never freed one by one: an arena is reset or freed whole.
 * A zeroed Arena is empty and ready. Running out of memory ends the tool with status 2. */
#ifndef SDT_BASE_ARENA_H
#define SDT_BASE_ARENA_H

#include <stdarg.h>
#include <stddef.h>

typedef struct ArenaChunk ArenaChunk;

typedef struct {
    ArenaChunk *chunks; /* the newest first */
    char *next, *end;   /* what is left of the newest */
} Arena;

void *arena_alloc(Arena *arena, size_t size); /* zeroed */
void *arena_alloc_raw(Arena *arena, size_t size);
void *arena_copy(Arena *arena, const void *data, size_t size);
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
