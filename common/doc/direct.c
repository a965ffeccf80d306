#include "doc/direct.h"

#include "base/utf8.h"
#include "doc/document.h"

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>

typedef struct {
    Arena *arena;
    Stage stage;
    Input *input;
    size_t enough; /* up to this offset, there is enough text ahead */
} Reader;

/* Each function takes the text from `at` and returns where it goes on, or NULL at a surprise. */

static inline const char *take_exactly(const char *at, const char *expected, size_t length)
{
    return at && memcmp(at, expected, length) == 0 ? at + length : NULL;
}

static inline const char *take(const char *at, const char *expected)
{
    return take_exactly(at, expected, strlen(expected));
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

static const char *take_character(const char *at, int32_t *code)
{
    if (*at != '\\') {
        at += utf8_decode(at, INPUT_PADDING, code);
        return *code >= ' ' ? at : NULL;
    }
    if (take(at, "\\u00") && isxdigit((unsigned char)at[4]) && isxdigit((unsigned char)at[5])) {
        *code = (int32_t)strtol((char[]){at[4], at[5], '\0'}, NULL, 16);
        return at + 6;
    }
    *code = at[1] == 'n' ? '\n' : at[1] == 't' ? '\t' : (unsigned char)at[1];
    return at[1] && strchr("\"\\nt", at[1]) ? at + 2 : NULL;
}

static const char *take_string(Arena *arena, const char *at, StringKind kind, Bytes *result)
{
    Out text = {0};
    for (at = take(at, "\""); at;) {
        const char *end = end_of_plain(at);
        out_bytes(&text, at, (size_t)(end - at));
        int32_t code = 0;
        at = *end == '"' ? end : take_character(end, &code);
        if (!at || at == end)
            break;
        if (kind == AS_TEXT)
            utf8_append(&text, code);
        else if (code <= UCHAR_MAX)
            out_char(&text, (char)code);
        else
            at = NULL;
    }
    const char *data = out_string(&text);
    *result = (Bytes){arena_copy(arena, data, text.length + 1), text.length};
    out_close(&text);
    return take(at, "\"");
}

/* The rest of a string whose opening quote has been passed. */
static inline const char *take_word(const char *at, const char *word)
{
    for (; *word; at++, word++)
        if (*at != *word)
            return NULL;
    return take(at, "\"");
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
    const Family *family = field->family;
    int kind = 0;
    for (at = NULL; word && kind < family->count; kind++)
        if (*word == *family->shapes[kind].kind && field_allows(field, kind, r->stage) &&
            (at = take_word(word, family->shapes[kind].kind)))
            break;
    head->kind = kind;
    const char *pos = take(at, ",\"pos\":[");
    if (!pos)
        return at;
    pos = take(take_int(take(take_int(pos, &head->pos.line), ","), &head->pos.column), "]");
    return head->pos.line > 0 && head->pos.column > 0 ? pos : NULL;
}

/* By words, since a call of memcmp for each field would be a tenth of the decoder's time. */
static inline const char *take_lead(const char *at, const Field *field)
{
    uint64_t text = 0;
    uint64_t lead = 0;
    for (size_t done = 0; done < field->lead_length; done += sizeof text) {
        size_t left = field->lead_length - done;
        memcpy(&text, at + done, sizeof text);
        memcpy(&lead, field->lead + done, sizeof lead);
        if ((text ^ lead) << (left < sizeof text ? CHAR_BIT * (sizeof text - left) : 0))
            return NULL;
    }
    return at + field->lead_length;
}

/* Waits for the end of the line, or for more of it than lies between two items of a list, unless
 * that is a very long string. The text may move. */
static const char *read_ahead(Reader *r, const char *at)
{
    enum { AHEAD = 32 << 10 };
    Input *input = r->input;
    size_t offset = at ? (size_t)(at - input->data) : 0;
    if (!at || offset < r->enough)
        return at;
    const char *end = NULL;
    while (!(end = memchr(input->data + offset, '\n', input->length - offset)) &&
           input->length - offset < (size_t)2 * AHEAD && input_fill(input))
        continue;
    r->enough = end ? (size_t)(end - input->data) : input->ended ? SIZE_MAX : input->length - AHEAD;
    return input->data + offset;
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
    for (field = field->family->shapes[head.kind].fields; at && field->key; field++) {
        if (!stage_in(field->stages, r->stage))
            continue;
        const char *value = take_lead(at, field);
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
    size_t gap = depth == 1;
    NodeList list = {0};
    for (at = take(at, "["); at && !take(take_exactly(at, "\n", gap), "]");) {
        at = read_ahead(r, take_exactly(list.count ? take(at, ",") : at, "\n", gap));
        if (list.count == list.capacity)
            list.items = vec_grow(r->arena, list.items, &list.capacity, size);
        void *item = (char *)list.items + (size_t)list.count++ * size;
        if (field->type == FIELD_NODES)
            at = take_node(r, at, field, item, depth + 1);
        else if (at)
            at = field->type == FIELD_NAMES ? take_name(at, item) : take_int(at, item);
    }
    memcpy(slot, &list, sizeof list);
    return take(take_exactly(at, "\n", gap), "]");
}

static inline const char *take_value(Reader *r, const char *at, const Field *field, void *slot,
                                     int depth)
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
        return take_string(r->arena, at, AS_BYTES, slot);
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

size_t decode_directly(Arena *arena, Stage stage, const Field *field, void *node, Input *input,
                       size_t start, int depth)
{
    Reader r = {arena, stage, input};
    const char *end =
        take_value(&r, read_ahead(&r, input->data + start), field, field_in(field, node), depth);
    return end ? (size_t)(end - input->data) - start : 0;
}

bool decode_source_directly(Arena *arena, const char *text, Source *source)
{
    Bytes name = {0};
    text = take_string(arena, take(text, "{\"name\":"), AS_TEXT, &name);
    text = take_string(arena, take(text, ",\"text\":"), AS_TEXT, &source->text);
    source->name = name.data;
    return take(text, "}") && name.data[0] && source->text.data[0]; /* NUL starts a stand-in */
}
