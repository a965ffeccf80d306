#include "doc/decode.h"

#include "base/utf8.h"
#include "doc/stand_in.h"

#include <string.h>

enum { LONGEST_QUOTE = 40 };

/* JSON that has been parsed, or the text of a value that has not. Absent if it is neither. */
typedef struct {
    json_t *json;
    Span span;
} Value;

static bool is_absent(Value value)
{
    return !value.json && value.span.end == 0;
}

/* Whether a value that is too large to parse starts with this bracket. */
static bool opens_with(Decoder *decoder, Value value, char bracket)
{
    return !value.json && splitter_peek(decoder->splitter, &value.span.start) == bracket;
}

static Value parsed_if_small(Decoder *decoder, Value value)
{
    if (!value.json && !is_absent(value) && !splitter_is_large(decoder->splitter, value.span))
        value.json = splitter_parse(decoder->splitter, value.span);
    return value;
}

/* Faults. */

static const char *describe(Decoder *decoder, Value value)
{
    if (is_absent(value))
        return "nothing";
    if (json_is_object(value.json) || opens_with(decoder, value, '{'))
        return "an object";
    if (!value.json || json_is_array(value.json))
        return "an array";
    const char *text = stand_in_meaning(value.json);
    if (!text)
        text = json_dumps(value.json, JSON_ENCODE_ANY | JSON_ENSURE_ASCII);
    return arena_format(decoder->arena, "%.*s%s", LONGEST_QUOTE, text,
                        strlen(text) > LONGEST_QUOTE ? "..." : "");
}

static void mismatch(Decoder *decoder, const Path *path, const char *expected, Value found)
{
    document_fault(decoder->document, path_text(decoder->arena, path), "expected %s, found %s",
                   expected, describe(decoder, found));
}

static const char *list_append(Arena *arena, const char *list, const char *word)
{
    return arena_format(arena, "%s%s\"%s\"", list ? list : "one of ", list ? ", " : "", word);
}

/* Scalars. */

static bool is_int32(const json_t *json)
{
    double number = json_number_value(json);
    return json_is_number(json) && number >= INT32_MIN && number <= INT32_MAX &&
           number == (int32_t)number;
}

static int32_t decode_int(Decoder *decoder, Value value, const Path *path)
{
    if (is_int32(value.json))
        return (int32_t)json_number_value(value.json);
    mismatch(decoder, path, "a 32-bit integer", value);
    return 0;
}

static const Name *decode_name(Decoder *decoder, Value value, const Path *path)
{
    const char *text = word_in(value.json);
    if (!*text)
        mismatch(decoder, path, "a name (a string, not empty and without NUL)", value);
    return name_of(text);
}

static Bytes decode_bytes(Decoder *decoder, Value value, const Path *path)
{
    const char *text = json_string_value(value.json);
    size_t length = json_string_length(value.json);
    char *bytes = arena_alloc(decoder->arena, length + 1);
    size_t count = 0;
    bool fits = text != NULL;
    for (size_t at = 0; fits && at < length;) {
        int32_t code = 0;
        at += (size_t)utf8_decode(text + at, length - at, &code);
        bytes[count++] = (char)code;
        fits = code <= 0xFF;
    }
    if (!fits)
        mismatch(decoder, path, "a string with one character, U+0000 to U+00FF, per byte", value);
    return (Bytes){bytes, count};
}

static int decode_enum(Decoder *decoder, const char *const *choices, Value value, const Path *path)
{
    const char *text = word_in(value.json);
    for (int i = 0; choices[i]; i++)
        if (choices[i][0] == text[0] && strcmp(choices[i], text) == 0)
            return i;
    const char *expected = NULL;
    for (int i = 0; choices[i]; i++)
        expected = list_append(decoder->arena, expected, choices[i]);
    mismatch(decoder, path, expected, value);
    return 0;
}

static Pos decode_pos(Decoder *decoder, Value value, const Path *path)
{
    if (is_absent(value) || json_is_null(value.json))
        return NO_POS;
    if (!value.json) /* it may be large only by its white space */
        value.json = splitter_parse(decoder->splitter, value.span);
    const json_t *line = json_array_get(value.json, 0);
    const json_t *column = json_array_get(value.json, 1);
    if (json_array_size(value.json) == 2 && is_int32(line) && is_int32(column)) {
        Pos pos = {(int32_t)json_number_value(line), (int32_t)json_number_value(column)};
        if (pos.line >= 1 && pos.column >= 1)
            return pos;
    }
    mismatch(decoder, path, "[line, column], both counted from 1", value);
    return NO_POS;
}

/* Objects. One that is large is searched again for each key; its members are few, and the
 * splitter steps over the large ones at once. Of a repeated key the last counts, as in jansson. */

static Value member_of_large(Decoder *decoder, Span object, const char *wanted)
{
    Value found = {0};
    const char *key = NULL;
    for (Cursor cursor = splitter_enter(decoder->splitter, object.start, 0);
         splitter_next(decoder->splitter, &cursor, &key); splitter_release(decoder->splitter)) {
        Span span = splitter_take(decoder->splitter, &cursor);
        if (strcmp(key, wanted) != 0)
            continue;
        if (!is_absent(found))
            splitter_validate(decoder->splitter, found.span);
        found.span = span;
    }
    return found;
}

static Value member(Decoder *decoder, Value object, const char *key)
{
    if (object.json)
        return (Value){.json = json_object_get(object.json, key)};
    return parsed_if_small(decoder, member_of_large(decoder, object.span, key));
}

static bool has_field(const Shape *shape, Stage stage, const char *key)
{
    for (int i = 0, count = shape_field_count(shape); i < count; i++)
        if (stage_in(shape->fields[i].stages, stage) && strcmp(shape->fields[i].key, key) == 0)
            return true;
    return false;
}

static void validate_unread_members(Decoder *decoder, const Shape *shape, Span object)
{
    const char *key = NULL;
    for (Cursor cursor = splitter_enter(decoder->splitter, object.start, 0);
         splitter_next(decoder->splitter, &cursor, &key);) {
        Span span = splitter_take(decoder->splitter, &cursor);
        if (!has_field(shape, decoder->document->header.stage, key))
            splitter_validate(decoder->splitter, span);
    }
}

/* Gives -1 after a fault. */
static int decode_kind(Decoder *decoder, const Field *field, Value value, const Path *path)
{
    const Family *family = field->family;
    const char *text = word_in(value.json);
    for (int kind = 0; kind < family->count; kind++)
        if (family->shapes[kind].kind[0] == text[0] &&
            strcmp(family->shapes[kind].kind, text) == 0 &&
            field_allows(field, kind, decoder->document->header.stage))
            return kind;
    const char *expected = NULL;
    for (int kind = 0; kind < family->count; kind++)
        if (field_allows(field, kind, decoder->document->header.stage))
            expected = list_append(decoder->arena, expected, family->shapes[kind].kind);
    mismatch(decoder, path,
             arena_format(decoder->arena, "%s (in %s, %s)", family->what,
                          stage_name(decoder->document->header.stage), expected),
             value);
    return -1;
}

static void store(Decoder *decoder, const Field *field, void *node, Value value, const Path *path);

static void decode_fields(Decoder *decoder, const Shape *shape, void *node, Value object,
                          const Path *path)
{
    for (int i = 0, count = shape_field_count(shape); i < count; i++) {
        const Field *field = &shape->fields[i];
        if (!stage_in(field->stages, decoder->document->header.stage))
            continue;
        Value value = member(decoder, object, field->key);
        if (!field->optional || !(is_absent(value) || json_is_null(value.json)))
            store(decoder, field, node, value, &(Path){path, field->key, 0});
    }
    if (!object.json)
        validate_unread_members(decoder, shape, object.span);
}

static void *decode_node(Decoder *decoder, const Field *field, Value value, const Path *path)
{
    if (!json_is_object(value.json) && (is_absent(value) || !opens_with(decoder, value, '{'))) {
        mismatch(decoder, path, field->family->what, value);
        return NULL;
    }
    Node head;
    head.kind =
        decode_kind(decoder, field, member(decoder, value, "kind"), &(Path){path, "kind", 0});
    if (head.kind < 0)
        return NULL;
    head.pos = decode_pos(decoder, member(decoder, value, "pos"), &(Path){path, "pos", 0});
    void *node = memcpy(arena_alloc(decoder->arena, field->family->size), &head, sizeof head);
    decode_fields(decoder, &field->family->shapes[head.kind], node, value, path);
    return node;
}

/* Arrays. */

static void append(Decoder *decoder, const Field *field, NodeList *list, Value value,
                   const Path *path)
{
    size_t size = field->type == FIELD_INTS ? sizeof(int32_t) : sizeof(void *);
    union {
        void *node;
        const Name *name;
        int32_t integer;
    } item;
    if (field->type == FIELD_NODES)
        item.node = decode_node(decoder, field, value, path);
    else if (field->type == FIELD_NAMES)
        item.name = decode_name(decoder, value, path);
    else
        item.integer = decode_int(decoder, value, path);
    if (list->count == list->capacity)
        list->items = vec_grow(decoder->arena, list->items, &list->capacity, size);
    memcpy((char *)list->items + (size_t)list->count++ * size, &item, size);
}

/* Every enclosing value is large too, so no parsed JSON is in use between items. */
static NodeList decode_large_array(Decoder *decoder, const Field *field, Span array,
                                   const Path *path)
{
    Splitter *splitter = decoder->splitter;
    NodeList list = {0};
    for (Cursor cursor = splitter_enter(splitter, array.start, 0);
         splitter_next(splitter, &cursor, NULL); splitter_release(splitter)) {
        Value item = {.span = splitter_take(splitter, &cursor)};
        append(decoder, field, &list, parsed_if_small(decoder, item),
               &(Path){path, NULL, list.count});
    }
    return list;
}

static NodeList decode_array(Decoder *decoder, const Field *field, Value array, const Path *path)
{
    NodeList list = {0};
    if (json_is_array(array.json)) {
        for (size_t i = 0; i < json_array_size(array.json); i++)
            append(decoder, field, &list, (Value){.json = json_array_get(array.json, i)},
                   &(Path){path, NULL, list.count});
    } else if (!is_absent(array) && opens_with(decoder, array, '[')) {
        list = decode_large_array(decoder, field, array.span, path);
    } else {
        mismatch(decoder, path, "an array", array);
    }
    return list;
}

static void store(Decoder *decoder, const Field *field, void *node, Value value, const Path *path)
{
    void *slot = field_in(field, node);
    switch (field->type) {
    case FIELD_INT:
        *(int32_t *)slot = decode_int(decoder, value, path);
        break;
    case FIELD_BOOL:
        if (!json_is_boolean(value.json))
            mismatch(decoder, path, "true or false", value);
        *(bool *)slot = json_is_true(value.json);
        break;
    case FIELD_NAME:
        *(const Name **)slot = decode_name(decoder, value, path);
        break;
    case FIELD_BYTES:
        *(Bytes *)slot = decode_bytes(decoder, value, path);
        break;
    case FIELD_ENUM:
        *(int *)slot = decode_enum(decoder, field->choices, value, path);
        break;
    case FIELD_NODE:
        field_set_child(field, node, 0, decode_node(decoder, field, value, path));
        break;
    case FIELD_NODES:
    case FIELD_NAMES:
    case FIELD_INTS: {
        NodeList list = decode_array(decoder, field, value, path);
        memcpy(slot, &list, sizeof list);
        break;
    }
    }
}

void decode_field(Decoder *decoder, const Field *field, void *node, Span span, const Path *path)
{
    store(decoder, field, node, parsed_if_small(decoder, (Value){.span = span}), path);
    splitter_release(decoder->splitter);
}
