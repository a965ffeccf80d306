/* The top level of a document: its header, and the keys that hold its content. */
#include "doc/decode.h"
#include "doc/pipeline.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_FAULTS = 50 };

static const char fragments_key[] = "fragments";

typedef enum { FRAGMENTS_AHEAD, FRAGMENTS_OPEN, FRAGMENTS_DONE } FragmentState;

typedef struct {
    const Name *key;
    Span span;
    bool read;
} Member;

struct DocumentReader {
    Splitter splitter;
    Cursor top;
    VEC(Member) members; /* the top-level members that the cursor has passed */
    Map positions;       /* where each key is in `members` */
    bool streaming;      /* the cursor stands at the fragments, which have not been read yet */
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
    fprintf(stderr,
            stderr_has_colour() ? BOLD "%s: %s: " RED "%s:" PLAIN " " : "%s: %s: %s: ", tool_name(),
            document->reader->splitter.input.name, path);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
}

void document_stop_on_faults(const Document *document)
{
    if (document->faults > 0)
        exit(document->fault_status);
}

/* The span of a top-level member; empty if there is none. */
static Span take_member(DocumentReader *reader, const char *key)
{
    long position = map_get_int(&reader->positions, name_of(key), -1);
    if (position < 0)
        return (Span){0};
    reader->members.items[position].read = true;
    return reader->members.items[position].span;
}

static bool can_stream(DocumentReader *reader, const char *key)
{
    static const char *const header_keys[] = {"format", "version", "language", "source"};
    for (int i = 0; i < COUNT_OF(header_keys); i++)
        if (!map_has(&reader->positions, name_of(header_keys[i])))
            return false;
    const char *format =
        json_string_value(splitter_parse(&reader->splitter, take_member(reader, "format")));
    return strcmp(key, fragments_key) == 0 && format && stage_has_fragments(format) &&
           splitter_peek(&reader->splitter, &reader->top.at) == '[';
}

/* Reads on to the end of the document, or to the fragments if they can be streamed. */
static void scan_members(Document *document)
{
    DocumentReader *reader = document->reader;
    Splitter *splitter = &reader->splitter;
    const char *key = NULL;
    for (; splitter_next(splitter, &reader->top, &key); splitter_release(splitter)) {
        if (reader->state == FRAGMENTS_AHEAD && can_stream(reader, key)) {
            reader->streaming = true;
            return;
        }
        Member member = {name_of(key), splitter_take(splitter, &reader->top), false};
        map_put_int(&document->arena, &reader->positions, member.key, reader->members.count);
        PUSH(&document->arena, &reader->members, member);
    }
    if (splitter_peek(splitter, &reader->top.at) != END_OF_TEXT)
        splitter_fail(splitter, reader->top.at, "there is more text after the document");
}

/* Unknown keys are ignored, but they must still hold JSON. */
static void validate_members(DocumentReader *reader)
{
    EACH(i, reader->members) {
        Member *member = &reader->members.items[i];
        if (!member->read && !key_holds_content(member->key->text))
            splitter_validate(&reader->splitter, member->span);
        member->read = true;
    }
}

/* The header. */

static json_t *header_value(DocumentReader *reader, const char *key)
{
    Span span = take_member(reader, key);
    return span.end ? splitter_parse(&reader->splitter, span) : NULL;
}

static _Noreturn void bad_header(Document *document, const char *path, const char *problem)
{
    document_fault(document, path, "%s", problem);
    exit(STATUS_FAILURE);
}

static Stage read_stage(Document *document)
{
    const char *format = json_string_value(header_value(document->reader, "format"));
    for (int stage = 0; format && stage < STAGE_COUNT; stage++)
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
    const char *name = json_string_value(header_value(document->reader, "language"));
    const Language *language = name ? language_named(name) : NULL;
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
    if (!json_is_string(json))
        bad_header(document, path, "expected a string");
    size_t length = json_string_length(json);
    return (Bytes){arena_copy(&document->arena, json_string_value(json), length + 1), length};
}

static Source read_source(Document *document)
{
    const json_t *source = header_value(document->reader, "source");
    if (source && !json_is_null(source) && !json_is_object(source))
        bad_header(document, ".source", "expected an object with a name and a text");
    Source result = {0};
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
    if (first != '{' || (second != '"' && second != '}' && second != END_OF_TEXT))
        fail("%s: expected %s, but this is not a JSON object; source text goes through "
             "sdt-parse first",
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
    if (!stage_will_do(document->header.stage, accepted))
        fail_wrong_stage(document->header.stage, accepted);
    document->header.language = read_language(document);
    document->header.source = read_source(document);
    validate_members(reader);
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

static void read_value(Document *document, Arena *arena, const Field *field, void *result,
                       Span span, const Path *path)
{
    decode_field(&(Decoder){document, &document->reader->splitter, arena}, field, result, span,
                 path);
}

static void read_member(Document *document, Arena *arena, const Field *field, void *result)
{
    Span span = take_member(document->reader, field->key);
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
    Span span = take_member(reader, fragments_key);
    size_t at = reader->streaming ? reader->top.at : span.start;
    if (at == 0 || splitter_peek(&reader->splitter, &at) != '[') {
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
        scan_members(document);
        validate_members(reader);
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
        Span span = splitter_take(&reader->splitter, &reader->fragments);
        read_value(document, arena, &(Field){"", FIELD_NODE, .family = family}, &fragment, span,
                   &path);
        splitter_forget(&reader->splitter, span.end);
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
