/* Writes documents straight from the structs, as the shape tables describe them. The output is
 * compact and depends on nothing but the tree. */
#include "base/utf8.h"
#include "doc/document.h"

static void write_character(Out *out, int32_t code)
{
    if (code == '"' || code == '\\')
        out_format(out, "\\%c", code);
    else if (code == '\n' || code == '\t')
        out_text(out, code == '\n' ? "\\n" : "\\t");
    else if (code < ' ' || (code >= 0x7F && code <= 0xA0))
        out_format(out, "\\u%04x", (unsigned)code);
    else
        utf8_append(out, code);
}

static void write_string(Out *out, const char *data, size_t length, StringKind kind)
{
    out_char(out, '"');
    for (size_t at = 0;;) {
        size_t start = at;
        while (at < length && is_plain_in_json((unsigned char)data[at]))
            at++;
        out_bytes(out, data + start, at - start);
        if (at == length)
            break;
        int32_t code = (unsigned char)data[at];
        at += kind == AS_TEXT ? (size_t)utf8_decode(data + at, length - at, &code) : 1;
        write_character(out, code == UTF8_INVALID ? UTF8_REPLACEMENT : code);
    }
    out_char(out, '"');
}

void json_write_text(Out *out, const char *text, size_t length)
{
    write_string(out, text, length, AS_TEXT);
}

/* A kind, a choice or a name. Nearly all are short and plain. */
static inline void write_word(Out *out, const char *word)
{
    enum { LONGEST = 60 };
    char *start = out_reserve(out, LONGEST + 2);
    char *end = start;
    *end++ = '"';
    const char *next = word;
    while (next - word < LONGEST && is_plain_in_json((unsigned char)*next))
        *end++ = *next++;
    *end++ = '"';
    if (*next)
        json_write_text(out, word, strlen(word));
    else
        out->length += (size_t)(end - start);
}

static void write_node(DocumentWriter *writer, const Family *family, const void *node, int depth);

static void write_array(DocumentWriter *writer, const Field *field, const void *node, int depth)
{
    NodeList list = field_list(field, node);
    const void *value = field_in(field, node);
    out_char(writer->out, '[');
    EACH(i, list) {
        if (i > 0)
            out_char(writer->out, ',');
        if (field->type == FIELD_NODES)
            write_node(writer, field->family, field_child(field, node, i), depth + 1);
        else if (field->type == FIELD_NAMES)
            write_word(writer->out, ((const NameList *)value)->items[i]->text);
        else
            out_int(writer->out, ((const IntList *)value)->items[i]);
    }
    out_char(writer->out, ']');
}

static void write_field(DocumentWriter *writer, const Field *field, const void *node, int depth)
{
    Out *out = writer->out;
    const void *value = field_in(field, node);
    const Bytes *bytes = value;
    memcpy(out_reserve(out, sizeof field->lead), field->lead, sizeof field->lead);
    out->length += field->lead_length;
    switch (field->type) {
    case FIELD_INT:
        out_int(out, *(const int32_t *)value);
        break;
    case FIELD_BOOL:
        out_text(out, *(const bool *)value ? "true" : "false");
        break;
    case FIELD_NAME:
        write_word(out, (*(const Name *const *)value)->text);
        break;
    case FIELD_BYTES:
        write_string(out, bytes->length ? bytes->data : "", bytes->length, AS_BYTES);
        break;
    case FIELD_ENUM:
        write_word(out, field->choices[*(const int *)value]);
        break;
    case FIELD_NODE:
        write_node(writer, field->family, field_child(field, node, 0), depth + 1);
        break;
    case FIELD_NODES:
    case FIELD_NAMES:
    case FIELD_INTS:
        write_array(writer, field, node, depth + 1);
        break;
    }
}

static void write_pos(Out *out, Pos pos)
{
    if (pos.line <= 0)
        return;
    out_text(out, ",\"pos\":[");
    out_int(out, pos.line);
    out_char(out, ',');
    out_int(out, pos.column);
    out_char(out, ']');
}

/* `depth` counts the arrays and objects that are open, this node's own included. */
static void write_node(DocumentWriter *writer, const Family *family, const void *node, int depth)
{
    if (depth >= MAX_JSON_DEPTH)
        fail("the result would nest more than %d levels deep", MAX_JSON_DEPTH);
    const Shape *shape = shape_of(family, node);
    out_text(writer->out, "{\"kind\":");
    write_word(writer->out, shape->kind);
    write_pos(writer->out, node_head(node).pos);
    for (const Field *field = shape->fields; field->key; field++)
        if (stage_in(field->stages, writer->stage) &&
            !(field->optional && field_is_zero(field, node)))
            write_field(writer, field, node, depth);
    out_char(writer->out, '}');
}

static void write_source(Out *out, const Source *source)
{
    out_text(out, ",\"source\":{");
    if (source->name) {
        out_text(out, "\"name\":");
        json_write_text(out, source->name, strlen(source->name));
    }
    if (source->text.data) {
        out_text(out, source->name ? ",\"text\":" : "\"text\":");
        json_write_text(out, source->text.data, source->text.length);
    }
    out_char(out, '}');
}

DocumentWriter document_begin(Out *out, Stage stage, const Header *header)
{
    out_format(out, "{\"format\":\"%s\",\"version\":%d,\"language\":\"%s\"", stage_name(stage),
               FORMAT_VERSION, header->language->name);
    write_source(out, &header->source);
    return (DocumentWriter){.out = out, .stage = stage};
}

void document_write_node(DocumentWriter *writer, const char *key, const Family *family,
                         const void *node)
{
    out_format(writer->out, ",\n\"%s\":", key);
    write_node(writer, family, node, 2);
}

void document_begin_list(DocumentWriter *writer, const char *key)
{
    out_format(writer->out, ",\"%s\":[", key);
    writer->items = 0;
}

void document_write_item(DocumentWriter *writer, const Family *family, const void *node)
{
    out_text(writer->out, writer->items++ ? ",\n" : "\n");
    write_node(writer, family, node, 3);
}

void document_end_list(DocumentWriter *writer)
{
    out_text(writer->out, "\n]");
}

void document_end(DocumentWriter *writer)
{
    out_text(writer->out, "}\n");
    out_flush(writer->out);
}
