#include "doc/pieces.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

enum { WORTH_A_THREAD = 64 << 10 }; /* bytes of text */

/* jansson's allocator takes no context. */
static _Thread_local Arena *jansson_arena;

static void *jansson_alloc(size_t size)
{
    return arena_alloc_raw(jansson_arena, size);
}

static void jansson_free(void *block)
{
    (void)block;
}

static json_t *parse_into(Arena *arena, Bytes text, json_error_t *error)
{
    jansson_arena = arena;
    return json_loadb(text.data, text.length, JSON_DECODE_ANY | JSON_ALLOW_NUL, error);
}

json_t *parse_piece(Parsed *parsed, Bytes text, json_error_t *error)
{
    json_set_alloc_funcs(jansson_alloc, jansson_free);
    return parse_into(&parsed->first, text, error);
}

/* One thread's part. Each takes the next piece that is left, so neither waits long for a busy
 * core. It works on a copy of its arena, which keeps the two out of one cache line. */
typedef struct {
    Arena *arena;
    Piece *pieces;
    int count;
    atomic_int *next;
} Share;

static void *parse_share(void *context)
{
    const Share *share = context;
    Arena arena = *share->arena;
    for (int i = 0; (i = atomic_fetch_add(share->next, 1)) < share->count;)
        share->pieces[i].json = parse_into(&arena, share->pieces[i].text, NULL);
    *share->arena = arena;
    jansson_arena = share->arena;
    return NULL;
}

void parse_pieces(Parsed *parsed, Piece *pieces, int count)
{
    size_t length = 0;
    for (int i = 0; i < count; i++)
        length += pieces[i].text.length;
    json_set_alloc_funcs(jansson_alloc, jansson_free);
    atomic_int next = 0;
    Share first = {&parsed->first, pieces, count, &next};
    Share second = {&parsed->second, pieces, count, &next};
    pthread_t thread;
    bool shared =
        length >= WORTH_A_THREAD && pthread_create(&thread, NULL, parse_share, &second) == 0;
    parse_share(&first);
    if (shared)
        pthread_join(thread, NULL);
}
