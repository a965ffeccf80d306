#include "doc/not_json.h"

#include "base/fail.h"
#include "base/source.h"

enum {
    QUOTED_BEFORE = 40, /* bytes of the line on each side of a mistake */
    QUOTED_AFTER = 60,
    LONGEST_SEARCH = 64 << 20, /* for a document: the input may never end */
    LONGEST_CHARACTER = 4,
};

void fail_at(Splitter *splitter, size_t at, const char *problem)
{
    fail("%s: line %zu (byte %zu): %s", splitter->input.name, splitter_line(splitter, at), at + 1,
         problem);
}

static bool is_in_line(Splitter *splitter, size_t at)
{
    int c = splitter_byte(splitter, at);
    return c != '\n' && c != '\r' && c != END_OF_TEXT;
}

/* Quotes the line around `at`, from at most `before` bytes earlier. */
static _Noreturn void fail_quoting(Splitter *splitter, size_t at, size_t before,
                                   const char *problem)
{
    Span span = {at, at};
    while (at - span.start < before && span.start > splitter->discarded &&
           is_in_line(splitter, span.start - 1))
        span.start--;
    while (span.end - at < QUOTED_AFTER && is_in_line(splitter, span.end))
        span.end++;
    Out text = {0};
    out_format(&text, "%s: `", problem);
    write_printable(&text, splitter_text(splitter, span));
    out_text(&text, is_in_line(splitter, span.end) ? "...`" : "`");
    out_text(&text, "; if that is debugging output, it belongs on stderr");
    const char *message = arena_format(&splitter->arena, "%s", out_string(&text));
    out_close(&text);
    fail_at(splitter, at, message);
}

static _Noreturn void fail_with_mistake(Splitter *splitter, size_t at, const char *problem)
{
    Out text = {0};
    write_printable(&text, (Bytes){problem, strlen(problem)});
    problem = arena_format(&splitter->arena, "not JSON: %s", out_string(&text));
    out_close(&text);
    fail_quoting(splitter, at, QUOTED_BEFORE, problem);
}

static size_t place_of(size_t start, const json_error_t *error)
{
    return start + (size_t)(error->position > 0 ? error->position - 1 : 0);
}

/* A stray bracket or quote leads the splitter astray, so that it fails far from the cause. While
 * the start of the text is at hand, jansson looks for an earlier mistake. One at the very end of
 * what it is given comes from the cut. */
static void fail_on_earlier_mistake(Splitter *splitter, size_t at)
{
    if (splitter->discarded > 0)
        return;
    Span span = {splitter_start(splitter), at < LONGEST_REVIEW ? at : LONGEST_REVIEW};
    json_error_t error;
    if (!parse_piece(&splitter->parsed, splitter_text(splitter, span), &error) &&
        place_of(span.start, &error) + LONGEST_CHARACTER < span.end)
        fail_with_mistake(splitter, place_of(span.start, &error), error.text);
}

void fail_not_json(Splitter *splitter, size_t at, const char *problem)
{
    size_t end = splitter->discarded + splitter->input.length;
    fail_on_earlier_mistake(splitter, at < end ? at : end);
    if (splitter_byte(splitter, at) == END_OF_TEXT)
        fail("%s: the document is cut off after %zu bytes: did the pass before this one fail?",
             splitter->input.name, end);
    fail_with_mistake(splitter, at, problem);
}

void fail_in_piece(Splitter *splitter, size_t start, const json_error_t *error)
{
    fail_not_json(splitter, place_of(start, error), error->text);
}

void fail_after_document(Splitter *splitter, size_t at)
{
    fail_on_earlier_mistake(splitter, at);
    fail_quoting(splitter, at, 0, "there is more text after the document");
}

static bool is_key_at(Splitter *splitter, size_t at, const char *quoted)
{
    for (; *quoted; quoted++)
        if (splitter_byte(splitter, at++) != *quoted)
            return false;
    return splitter_peek(splitter, &at) == ':';
}

static bool key_follows(Splitter *splitter, size_t at, const char *quoted)
{
    for (; at < LONGEST_SEARCH && splitter_byte(splitter, at) != END_OF_TEXT; at++)
        if (is_key_at(splitter, at, quoted))
            return true;
    return false;
}

void fail_if_document_follows(Splitter *splitter, size_t at)
{
    if (!key_follows(splitter, at, "\"format\"") || !key_follows(splitter, at, "\"version\"") ||
        !key_follows(splitter, at, "\"language\""))
        return;
    size_t start = splitter_start(splitter);
    splitter_peek(splitter, &start);
    fail_quoting(splitter, start, 0, "there is text before the document");
}
