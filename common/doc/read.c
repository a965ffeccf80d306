/* The top level of a document: its header, and the keys that hold its content. */
#include "doc/decode.h"
#include "doc/direct.h"
#include "doc/not_json.h"
#include "doc/pipeline.h"
#include "doc/stand_in.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FAULTS = 50 };

static const char fragments_key[] = "fragments";
static const char *const header_keys[] = {"format", "version", "language", "source"};

typedef enum { FRAGMENTS_AHEAD, FRAGMENTS_OPEN, FRAGMENTS_DONE } FragmentState;

typedef struct {
    const Name *key;
    Span span;
    bool repeated; /* an earlier member has its key */
} Member;

struct DocumentReader {
    Splitter splitter;
    Cursor top;
    VEC(Member) members; /* the top-level members that the cursor has passed */
    Map positions;       /* where each key is in `members` */
    int checked;         /* members that check_members has seen */
    bool streaming;      /* the cursor stands at the content, which has not been read yet */
    FragmentState state;
    Cursor fragments;
    bool misshapen; /* a fragment had a wrong shape; the rest are read only to report theirs */
};

void document_fault(Document *document, const char *path, const char *format, ...)
{
    if (document->faults++ == MAX_FAULTS) {
        fprintf(stderr, "%s: stopping after %d faults\n", tool_name(), MAX_FAULTS);
        exit(document->fault_status);
    }
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(&document->arena, format, arguments);
    va_end(arguments);
    if (document->listener.report)
        document->listener.report(document->listener.context, path, message);
    else
        fprintf(stderr,
                stderr_has_colour() ? BOLD "%s: %s: " RED "%s:" PLAIN " %s\n" : "%s: %s: %s: %s\n",
                tool_name(), document->reader->splitter.input.name, path, message);
}

void document_stop_on_faults(const Document *document)
{
    if (document->faults > 0)
        exit(document->fault_status);
}

/* The span of a top-level member; empty if there is none. */
static Span member_span(DocumentReader *reader, const char *key)
{
    long position = map_get_int(&reader->positions, name_of(key), -1);
    return position < 0 ? (Span){0} : reader->members.items[position].span;
}

static bool can_stream(DocumentReader *reader, const char *key)
{
    bool is_list = strcmp(key, fragments_key) == 0;
    if ((!is_list && strcmp(key, "program") != 0) || map_has(&reader->positions, name_of(key)))
        return false;
    for (int i = 0; i < COUNT_OF(header_keys); i++)
        if (!map_has(&reader->positions, name_of(header_keys[i])))
            return false;
    const json_t *format = splitter_parse(&reader->splitter, member_span(reader, "format"));
    return stage_can_stream(word_in(format), key, &reader->positions) &&
           splitter_peek(&reader->splitter, &reader->top.at) == (is_list ? '[' : '{');
}

static void add_member(Document *document, const Name *key, Span span)
{
    DocumentReader *reader = document->reader;
    Member member = {key, span, map_has(&reader->positions, key)};
    map_put_int(&document->arena, &reader->positions, key, reader->members.count);
    PUSH(&document->arena, &reader->members, member);
}

/* Reads on to the end of the document, or to the content if it can be read as it arrives. */
static void scan_members(Document *document)
{
    DocumentReader *reader = document->reader;
    Splitter *splitter = &reader->splitter;
    const char *key = NULL;
    for (; splitter_next(splitter, &reader->top, &key); splitter_release(splitter)) {
        reader->streaming = can_stream(reader, key);
        add_member(document, name_of(key),
                   reader->streaming ? (Span){0} : splitter_take(splitter, &reader->top));
        if (reader->streaming)
            return;
    }
    if (splitter_peek(splitter, &reader->top.at) == END_OF_TEXT)
        return;
    if (!map_has(&reader->positions, name_of("version")))
        fail_if_document_follows(splitter, reader->top.at);
    fail_after_document(splitter, reader->top.at);
}

static _Noreturn void bad_header(Document *document, const char *path, const char *problem)
{
    document_fault(document, path, "%s", problem);
    exit(STATUS_FAILURE);
}

static bool is_read(Stage stage, const char *key)
{
    for (int i = 0; i < COUNT_OF(header_keys); i++)
        if (strcmp(key, header_keys[i]) == 0)
            return true;
    return stage_has_content_under(stage, key);
}

/* A key that is ignored must still hold JSON. One that is read must not be repeated: elsewhere the
 * last would count, but here the first may have been acted on before the last arrives. */
static void check_members(Document *document)
{
    DocumentReader *reader = document->reader;
    while (reader->checked < reader->members.count) {
        Member member = reader->members.items[reader->checked++];
        if (!is_read(document->header.stage, member.key->text))
            splitter_validate(&reader->splitter, member.span);
        else if (member.repeated)
            bad_header(document, arena_format(&document->arena, ".%s", member.key->text),
                       "this key is repeated; a document may have it only once");
    }
}

/* The header. */

static json_t *header_value(DocumentReader *reader, const char *key)
{
    Span span = member_span(reader, key);
    return span.end ? splitter_parse(&reader->splitter, span) : NULL;
}

static Stage read_stage(Document *document)
{
    const char *format = word_in(header_value(document->reader, "format"));
    for (int stage = 0; stage < STAGE_COUNT; stage++)
        if (strcmp(format, stage_name((Stage)stage)) == 0)
            return (Stage)stage;
    bad_header(document, ".format",
               arena_format(&document->arena, "expected the name of a stage: %s",
                            stage_list(&document->arena, ANY_STAGE)));
}

static void check_version(Document *document)
{
    double version = json_number_value(header_value(document->reader, "version"));
    if (version > FORMAT_VERSION)
        bad_header(document, ".version", "this document is from a later release: upgrade sdt");
    if (version != FORMAT_VERSION)
        bad_header(document, ".version", "expected the format's version, 1");
}

static const Language *read_language(Document *document)
{
    const Language *language = language_named(word_in(header_value(document->reader, "language")));
    if (language)
        return language;
    const char *expected = "expected one of";
    for (int i = 0; i < LANGUAGE_COUNT; i++)
        expected = arena_format(&document->arena, "%s%s \"%s\"", expected, i ? "," : "",
                                languages[i].name);
    bad_header(document, ".language", expected);
}

static Bytes optional_text(Document *document, const json_t *json, const char *path)
{
    if (!json || json_is_null(json))
        return (Bytes){0};
    if (stand_in_meaning(json))
        bad_header(document, path, "expected a string, without lone surrogates");
    if (!json_is_string(json))
        bad_header(document, path, "expected a string");
    size_t length = json_string_length(json);
    return (Bytes){arena_copy(&document->arena, json_string_value(json), length + 1), length};
}

static Source read_source(Document *document)
{
    Span span = member_span(document->reader, "source");
    Source result = {0};
    if (span.end &&
        decode_source_directly(&document->arena,
                               splitter_text(&document->reader->splitter, span).data, &result))
        return result;
    const json_t *source = header_value(document->reader, "source");
    if (source && !json_is_null(source) && !json_is_object(source))
        bad_header(document, ".source", "expected an object with a name and a text");
    result.name = optional_text(document, json_object_get(source, "name"), ".source.name").data;
    result.text = optional_text(document, json_object_get(source, "text"), ".source.text");
    return result;
}

static void enter_document(DocumentReader *reader, const char *wanted)
{
    Splitter *splitter = &reader->splitter;
    size_t at = splitter_start(splitter);
    int first = splitter_peek(splitter, &at);
    if (first == END_OF_TEXT)
        fail("%s: the input is empty, not %s: did the pass before this one fail?",
             splitter->input.name, wanted);
    reader->top = splitter_enter(splitter, at, 1);
    int second = splitter_peek(splitter, &reader->top.at);
    if (first == '{' && (second == '"' || second == '}' || second == END_OF_TEXT))
        return;
    fail_if_document_follows(splitter, at + 1);
    fail("%s: expected %s, but this is not a JSON object; source text goes through sdt-parse first",
         splitter->input.name, wanted);
}

Document *document_open(const char *path, StageSet accepted)
{
    Arena arena = {0};
    const char *wanted = arena_format(&arena, "a document (%s)", stage_list(&arena, accepted));
    DocumentReader *reader = NEW(&arena, DocumentReader);
    Document *document = NEW(&arena, Document);
    *document = (Document){.arena = arena, .fault_status = STATUS_FAILURE, .reader = reader};
    reader->splitter.input = input_open(path, wanted);
    enter_document(reader, wanted);
    scan_members(document);

    document->header.stage = read_stage(document);
    check_version(document);
    check_members(document);
    if (!stage_will_do(document->header.stage, accepted))
        fail_wrong_stage(document->header.stage, accepted);
    document->header.language = read_language(document);
    document->header.source = read_source(document);
    return document;
}

void document_drop_text(Document *document)
{
    splitter_close(&document->reader->splitter);
}

void document_close(Document *document)
{
    document_drop_text(document);
    Arena arena = document->arena;
    arena_free(&arena);
}

/* The content. */

static size_t read_directly(Document *document, Arena *arena, const Field *field, void *result,
                            size_t at, int depth)
{
    Splitter *splitter = &document->reader->splitter;
    return decode_directly(arena, document->header.stage, field, result, &splitter->input,
                           at - splitter->discarded, depth);
}

/* Decodes the value at the cursor while it arrives, if that can be done directly; the span is then
 * empty. Else it only passes the value, and gives its span. */
static Span read_or_measure(Document *document, Arena *arena, const Field *field, void *result,
                            Cursor *cursor)
{
    size_t length = read_directly(document, arena, field, result, cursor->at, cursor->depth);
    cursor->at += length;
    return length ? (Span){0} : splitter_take(&document->reader->splitter, cursor);
}

static void read_rest(Document *document)
{
    document->reader->streaming = false;
    scan_members(document);
    check_members(document);
}

/* Decoding skips what has a wrong shape. If that is not even JSON, it is the greater fault. */
static void read_value(Document *document, Arena *arena, const Field *field, void *result,
                       Span span, const Path *path)
{
    Splitter *splitter = &document->reader->splitter;
    int faults = document->faults;
    if (span.end && read_directly(document, arena, field, result, span.start, path->parent ? 2 : 1))
        return;
    decode_field(&(Decoder){document, splitter, arena}, field, result, span, path);
    if (document->faults > faults && span.end)
        splitter_validate(splitter, span);
}

static void read_member(Document *document, Arena *arena, const Field *field, void *result)
{
    DocumentReader *reader = document->reader;
    Span span = member_span(reader, field->key);
    if (reader->streaming && LAST(reader->members).key == name_of(field->key)) {
        span = read_or_measure(document, arena, field, result, &reader->top);
        read_rest(document);
        if (!span.end)
            return;
    }
    read_value(document, arena, field, result, span, &(Path){NULL, field->key, 0});
    document_stop_on_faults(document);
}

void *document_read_node(Document *document, Arena *arena, const char *key, const Family *family)
{
    void *node = NULL;
    read_member(document, arena, &(Field){key, FIELD_NODE, .family = family}, &node);
    return node;
}

NodeList document_read_list(Document *document, Arena *arena, const char *key, const Family *family)
{
    NodeList list = {0};
    read_member(document, arena, &(Field){key, FIELD_NODES, .family = family}, &list);
    return list;
}

static void open_fragments(Document *document)
{
    DocumentReader *reader = document->reader;
    Span span = member_span(reader, fragments_key);
    size_t at = reader->streaming ? reader->top.at : span.start;
    if (at == 0 || splitter_peek(&reader->splitter, &at) != '[') {
        if (span.end)
            splitter_validate(&reader->splitter, span);
        document_fault(document, ".fragments", "expected an array of fragments");
        document_stop_on_faults(document);
    }
    reader->fragments = splitter_enter(&reader->splitter, at, 2);
    reader->state = FRAGMENTS_OPEN;
}

static void close_fragments(Document *document)
{
    DocumentReader *reader = document->reader;
    reader->state = FRAGMENTS_DONE;
    if (reader->streaming) {
        reader->top.at = reader->fragments.at;
        read_rest(document);
    }
}

void *document_next_fragment(Document *document, Arena *arena, const Family *family)
{
    DocumentReader *reader = document->reader;
    if (reader->state == FRAGMENTS_AHEAD)
        open_fragments(document);
    while (reader->state == FRAGMENTS_OPEN &&
           splitter_next(&reader->splitter, &reader->fragments, NULL)) {
        void *fragment = NULL;
        int faults = document->faults;
        Path path = {&(Path){NULL, fragments_key, 0}, NULL, reader->fragments.count - 1};
        const Field field = {"", FIELD_NODE, .family = family};
        Span span = read_or_measure(document, arena, &field, &fragment, &reader->fragments);
        if (span.end)
            read_value(document, arena, &field, &fragment, span, &path);
        splitter_forget(&reader->splitter, reader->fragments.at);
        reader->misshapen |= document->faults > faults;
        if (!reader->misshapen)
            return fragment;
    }
    if (reader->state == FRAGMENTS_OPEN)
        close_fragments(document);
    if (reader->misshapen)
        document_stop_on_faults(document);
    return NULL;
}
