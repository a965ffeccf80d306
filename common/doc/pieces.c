#include "doc/pieces.h"

#include "doc/stand_in.h"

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

/* jansson overlooks a NUL byte that follows a number or a word. */
static json_t *parse_into(Arena *arena, Bytes text, json_error_t *error)
{
    jansson_arena = arena;
    const char *nul = memchr(text.data, '\0', text.length);
    if (!nul)
        return json_loadb(text.data, text.length, JSON_DECODE_ANY | JSON_ALLOW_NUL, error);
    if (error)
        *error = (json_error_t){.position = (int)(nul + 1 - text.data), .text = "a NUL byte"};
    return NULL;
}

static json_t *parse_with_stand_ins(Arena *arena, Bytes text, json_error_t *error)
{
    Out copy = {0};
    write_with_stand_ins(&copy, text, SIZE_MAX);
    json_t *json = parse_into(arena, (Bytes){out_string(&copy), copy.length}, error);
    if (!json && copy.length != text.length) {
        copy.length = 0; /* the same steps again lead to the mistake's place in the text */
        error->position = (int)write_with_stand_ins(&copy, text, (size_t)error->position);
    }
    out_close(&copy);
    return json;
}

json_t *parse_piece(Parsed *parsed, Bytes text, json_error_t *error)
{
    json_set_alloc_funcs(jansson_alloc, jansson_free);
    json_t *json = parse_into(&parsed->first, text, error);
    return json ? json : parse_with_stand_ins(&parsed->first, text, error);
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
