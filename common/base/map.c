#include "base/map.h"

#include <stdint.h>

typedef union {
    const void *pointer;
    long number;
} MapValue;

struct MapEntry {
    const void *key;
    MapValue value;
};

enum { OBJECT_BITS = 4, PAGE_BITS = 12 };

/* Open addressing, never more than half full. Keys that are near in memory tend to be used
 * together, so they get slots that are near, and a search leaves such a run in one stride. */
static MapEntry *slot_for(const Map *map, const void *key)
{
    size_t mask = map->capacity - 1;
    uint64_t hash = ((uintptr_t)key >> PAGE_BITS) * UINT64_C(0x9E3779B97F4A7C15);
    size_t i = ((hash >> 32) + ((uintptr_t)key >> OBJECT_BITS)) & mask;
    while (map->entries[i].key && map->entries[i].key != key)
        i = (i + (hash >> 16 | 1)) & mask;
    return &map->entries[i];
}

static const MapEntry *find(const Map *map, const void *key)
{
    if (map->count == 0)
        return NULL;
    const MapEntry *entry = slot_for(map, key);
    return entry->key ? entry : NULL;
}

static void grow(Arena *arena, Map *map)
{
    Map old = *map;
    map->capacity = old.capacity ? 2 * old.capacity : 16;
    map->entries = NEW_ARRAY(arena, MapEntry, map->capacity);
    for (size_t i = 0; i < old.capacity; i++)
        if (old.entries[i].key)
            *slot_for(map, old.entries[i].key) = old.entries[i];
}

static void put(Arena *arena, Map *map, const void *key, MapValue value)
{
    if (2 * map->count >= map->capacity)
        grow(arena, map);
    MapEntry *entry = slot_for(map, key);
    map->count += !entry->key;
    *entry = (MapEntry){key, value};
}

bool map_has(const Map *map, const void *key)
{
    return find(map, key) != NULL;
}

void *map_get(const Map *map, const void *key)
{
    const MapEntry *entry = find(map, key);
    return entry ? (void *)entry->value.pointer : NULL;
}

long map_get_int(const Map *map, const void *key, long if_absent)
{
    const MapEntry *entry = find(map, key);
    return entry ? entry->value.number : if_absent;
}

void map_put(Arena *arena, Map *map, const void *key, const void *value)
{
    put(arena, map, key, (MapValue){.pointer = value});
}

void map_put_int(Arena *arena, Map *map, const void *key, long value)
{
    put(arena, map, key, (MapValue){.number = value});
}

const void *map_key(unsigned long number)
{
    return (const void *)(uintptr_t)(number << OBJECT_BITS | 1); /* odd, so not NULL */
}
