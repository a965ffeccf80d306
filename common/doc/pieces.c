#include "doc/pieces.h"

#include "doc/stand_in.h"

/* jansson's allocator takes no context. */
static Arena *jansson_arena;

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

json_t *parse_piece(Arena *arena, Bytes text, json_error_t *error)
{
    json_set_alloc_funcs(jansson_alloc, jansson_free);
    json_t *json = parse_into(arena, text, error);
    return json ? json : parse_with_stand_ins(arena, text, error);
}
