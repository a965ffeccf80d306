/* A hash table from pointers (names, nodes) to pointers or numbers. A zeroed Map is empty.
 * It cannot be iterated, so no output can come to depend on addresses. */
#ifndef SDT_BASE_MAP_H
#define SDT_BASE_MAP_H

#include "base/arena.h"

#include <stdbool.h>

typedef struct MapEntry MapEntry;

typedef struct {
    MapEntry *entries;
    size_t count, capacity;
} Map;

/* Keys are never NULL. One map holds pointers or numbers, not both. */
bool map_has(const Map *map, const void *key);
void *map_get(const Map *map, const void *key); /* NULL if absent */
void map_put(Arena *arena, Map *map, const void *key, const void *value);
long map_get_int(const Map *map, const void *key, long if_absent);
void map_put_int(Arena *arena, Map *map, const void *key, long value);

/* Lets a number serve as a key. Only its low 60 bits count. */
const void *map_key(unsigned long number);

#endif
