#include "doc/direct.h"

#include "doc/document.h"

#include <ctype.h>
#include <stdlib.h>

typedef struct {
    Arena *arena;
    Stage stage;
} Reader;

/* Each function takes the text from `at` and returns where it goes on, or NULL at a surprise. */

static inline const char *take(const char *at, const char *expected)
{
    for (; at && *expected; at++, expected++)
        if (*at != *expected)
            return NULL;
    return at;
}

static const char *take_int(const char *at, int32_t *result)
{
    enum { MAX_DIGITS = 10 };
    bool is_negative = at && *at == '-';
    const char *first = is_negative ? at + 1 : at;
    int64_t number = 0;
    for (at = first; at && *at >= '0' && *at <= '9' && at - first < MAX_DIGITS; at++)
        number = number * 10 + (*at - '0');
    if (at == first || (*first == '0' && at - first > 1) ||
        number > (int64_t)INT32_MAX + is_negative)
        return NULL;
    *result = (int32_t)(is_negative ? -number : number);
    return at;
}

static const char *end_of_plain(const char *at)
{
    while (is_plain_in_json((unsigned char)*at))
        at++;
    return at;
}

static const char *take_name(const char *at, const Name **result)
{
    const char *end = *at == '"' ? end_of_plain(at + 1) : at;
    if (*end != '"' || end == at + 1)
        return NULL;
    *result = name_of_bytes(at + 1, (size_t)(end - at - 1));
    return end + 1;
}

static const char *take_byte(const char *at, char *result)
{
    unsigned char first = (unsigned char)*at;
    *result = *at;
    if (is_plain_in_json(first))
        return at + 1;
    if ((first == 0xC2 || first == 0xC3) && (at[1] & 0xC0) == 0x80) {
        *result = (char)(first << 6 | (at[1] & 0x3F));
        return at + 2;
    }
    if (take(at, "\\u00") && isxdigit((unsigned char)at[4]) && isxdigit((unsigned char)at[5])) {
        *result = (char)strtol((char[]){at[4], at[5], '\0'}, NULL, 16);
        return at + 6;
    }
    if (first != '\\' || !at[1] || !strchr("\"\\nt", at[1]))
        return NULL;
    *result = (char)(at[1] == 'n' ? '\n' : at[1] == 't' ? '\t' : at[1]);
    return at + 2;
}

static const char *take_bytes(Reader *r, const char *at, Bytes *result)
{
    VEC(char) bytes = {0};
    for (at = take(at, "\""); at && *at != '"';) {
        PUSH(r->arena, &bytes, '\0');
        at = take_byte(at, &LAST(bytes));
    }
    PUSH(r->arena, &bytes, '\0');
    *result = (Bytes){bytes.items, (size_t)bytes.count - 1};
    return take(at, "\"");
}

/* The rest of a string whose opening quote has been passed. */
static inline const char *take_word(const char *at, const char *word)
{
    return take(take(at, word), "\"");
}

static const char *take_choice(const char *at, const char *const *choices, int *result)
{
    at = take(at, "\"");
    for (*result = 0; at && choices[*result]; ++*result) {
        const char *after = take_word(at, choices[*result]);
        if (after)
            return after;
    }
    return NULL;
}

static const char *take_head(const Reader *r, const char *at, const Field *field, Node *head)
{
    const char *word = take(at, "{\"kind\":\"");
    for (at = NULL, head->kind = 0; word && head->kind < field->family->count; head->kind++) {
        at = take_word(word, field->family->shapes[head->kind].kind);
        if (at && field_allows(field, head->kind, r->stage))
            break;
        at = NULL;
    }
    const char *pos = take(at, ",\"pos\":[");
    if (!pos)
        return at;
    pos = take(take_int(take(take_int(pos, &head->pos.line), ","), &head->pos.column), "]");
    return head->pos.line > 0 && head->pos.column > 0 ? pos : NULL;
}

static const char *take_value(Reader *r, const char *at, const Field *field, void *slot, int depth);

static const char *take_node(Reader *r, const char *at, const Field *field, void *slot, int depth)
{
    Node head = {0};
    at = depth + 2 < MAX_JSON_DEPTH ? take_head(r, at, field, &head) : NULL;
    if (!at)
        return NULL;
    void *node = memcpy(arena_alloc(r->arena, field->family->size), &head, sizeof head);
    memcpy(slot, &node, sizeof node);
    const Field *fields = field->family->shapes[head.kind].fields;
    for (field = fields; at && field < fields + MAX_FIELDS && field->key; field++) {
        if (!stage_in(field->stages, r->stage))
            continue;
        const char *value = take(take(take(at, ",\""), field->key), "\":");
        if (value)
            at = take_value(r, value, field, field_in(field, node), depth + 1);
        else if (!field->optional)
            return NULL;
    }
    return take(at, "}");
}

/* The items of a top-level list have a line each. */
static const char *take_list(Reader *r, const char *at, const Field *field, void *slot, int depth)
{
    size_t size = field->type == FIELD_INTS ? sizeof(int32_t) : sizeof(void *);
    const char *gap = depth == 1 ? "\n" : "";
    NodeList list = {0};
    for (at = take(at, "["); at && !take(take(at, gap), "]");) {
        at = take(take(at, list.count ? "," : ""), gap);
        if (list.count == list.capacity)
            list.items = vec_grow(r->arena, list.items, &list.capacity, size);
        void *item = (char *)list.items + (size_t)list.count++ * size;
        if (at && field->type == FIELD_NODES)
            at = take_node(r, at, field, item, depth + 1);
        else if (at)
            at = field->type == FIELD_NAMES ? take_name(at, item) : take_int(at, item);
    }
    memcpy(slot, &list, sizeof list);
    return take(take(at, gap), "]");
}

static const char *take_value(Reader *r, const char *at, const Field *field, void *slot, int depth)
{
    switch (field->type) {
    case FIELD_INT:
        return take_int(at, slot);
    case FIELD_BOOL:
        *(bool *)slot = *at == 't';
        return take(at, *at == 't' ? "true" : "false");
    case FIELD_NAME:
        return take_name(at, slot);
    case FIELD_BYTES:
        return take_bytes(r, at, slot);
    case FIELD_ENUM:
        return take_choice(at, field->choices, slot);
    case FIELD_NODE:
        return take_node(r, at, field, slot, depth);
    case FIELD_NODES:
    case FIELD_NAMES:
    case FIELD_INTS:
        break;
    }
    return take_list(r, at, field, slot, depth);
}

size_t decode_directly(Arena *arena, Stage stage, const Field *field, void *node, const char *text,
                       int depth)
{
    const char *end =
        take_value(&(Reader){arena, stage}, text, field, field_in(field, node), depth);
    return end ? (size_t)(end - text) : 0;
}
