#include "doc/splitter.h"

#include "doc/document.h"
#include "doc/not_json.h"

#include <string.h>

enum { LARGE = 32 << 10, FORGET_STEP = 1 << 20 };

static const char *text_at(const Splitter *splitter, size_t at)
{
    return splitter->input.data + (at - splitter->discarded);
}

static size_t text_end(const Splitter *splitter)
{
    return splitter->discarded + splitter->input.length;
}

int splitter_byte(Splitter *splitter, size_t at)
{
    while (at >= text_end(splitter))
        if (!input_fill(&splitter->input))
            return END_OF_TEXT;
    return (unsigned char)*text_at(splitter, at);
}

size_t splitter_line(const Splitter *splitter, size_t at)
{
    const char *end = text_at(splitter, at);
    size_t line = splitter->discarded_lines + 1;
    for (const char *p = splitter->input.data; (p = memchr(p, '\n', (size_t)(end - p))); p++)
        line++;
    return line;
}

static bool is_space(int c)
{
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
}

int splitter_peek(Splitter *splitter, size_t *at)
{
    int c = 0;
    while (is_space(c = splitter_byte(splitter, *at)))
        ++*at;
    return c;
}

size_t splitter_start(Splitter *splitter)
{
    int first = splitter_byte(splitter, 0);
    int second = splitter_byte(splitter, 1);
    if ((first == 0xFF && second == 0xFE) || (first == 0xFE && second == 0xFF))
        fail("%s: the document is in UTF-16; save it as UTF-8", splitter->input.name);
    return first == 0xEF && second == 0xBB && splitter_byte(splitter, 2) == 0xBF ? 3 : 0;
}

/* The offset of the next byte that `wanted` marks. */
static size_t find(Splitter *splitter, size_t at, const bool wanted[256])
{
    while (splitter_byte(splitter, at) != END_OF_TEXT) {
        const unsigned char *start = (const unsigned char *)text_at(splitter, at);
        size_t length = text_end(splitter) - at;
        for (size_t i = 0; i < length; i++)
            if (wanted[start[i]])
                return at + i;
        at += length;
    }
    fail_not_json(splitter, at, "");
}

static size_t skip_string(Splitter *splitter, size_t at)
{
    static const bool ends_run[256] = {['"'] = true, ['\\'] = true, ['\n'] = true};
    for (at++;; at += 2) {
        at = find(splitter, at, ends_run);
        if (*text_at(splitter, at) == '"')
            return at + 1;
        if (*text_at(splitter, at) == '\n')
            fail_not_json(splitter, at, "a string is not closed");
    }
}

/* The next bracket that is not in a string. Most strings are short and plain, and are crossed
 * without a branch. */
static size_t find_bracket(Splitter *splitter, size_t at)
{
    enum { OUTSIDE = 1, INSIDE = 2, QUOTE = OUTSIDE | INSIDE };
    static const unsigned char stops[256] = {['['] = OUTSIDE, [']'] = OUTSIDE, ['{'] = OUTSIDE,
                                             ['}'] = OUTSIDE, ['\\'] = INSIDE, ['\n'] = INSIDE};
    static const unsigned char flips[256] = {['"'] = QUOTE};
    while (splitter_byte(splitter, at) != END_OF_TEXT) {
        unsigned side = OUTSIDE;
        const unsigned char *start = (const unsigned char *)text_at(splitter, at);
        size_t length = text_end(splitter) - at;
        size_t i = 0;
        while (i < length && !(stops[start[i]] & side))
            side ^= flips[start[i++]];
        at += i;
        if (side == INSIDE)
            at = skip_string(splitter, at - 1);
        else if (i < length)
            return at;
    }
    fail_not_json(splitter, at, "");
}

/* Large containers are remembered, so splitting one inside another does not cross it again. */
static size_t skip_container(Splitter *splitter, size_t at, int outer_depth)
{
    size_t opened[MAX_JSON_DEPTH];
    opened[0] = at++;
    for (int depth = 1; depth > 0;) {
        at = find_bracket(splitter, at);
        char c = *text_at(splitter, at);
        if (c == '[' || c == '{') {
            if (outer_depth + depth >= MAX_JSON_DEPTH)
                fail_at(splitter, at, "the document nests more than 2000 levels deep");
            opened[depth++] = at++;
        } else if (++at - opened[--depth] > LARGE) {
            map_put_int(&splitter->arena, &splitter->large_ends, map_key(opened[depth]), (long)at);
        }
    }
    return at;
}

static size_t skip_value(Splitter *splitter, size_t at, int depth)
{
    static const bool ends_scalar[256] = {
        [','] = true, [']'] = true, ['}'] = true, [' '] = true, ['\n'] = true};
    int c = splitter_byte(splitter, at);
    if (c == '"')
        return skip_string(splitter, at);
    if (c != '[' && c != '{')
        return find(splitter, at, ends_scalar);
    long known_end = map_get_int(&splitter->large_ends, map_key(at), 0);
    return known_end ? (size_t)known_end : skip_container(splitter, at, depth);
}

bool splitter_is_large(const Splitter *splitter, Span span)
{
    return span.end - span.start > LARGE &&
           (*text_at(splitter, span.start) == '[' || *text_at(splitter, span.start) == '{');
}

Cursor splitter_enter(Splitter *splitter, size_t at, int depth)
{
    return (Cursor){at + 1, splitter_byte(splitter, at) == '[' ? ']' : '}', depth, 0};
}

static void expect(Splitter *splitter, Cursor *cursor, char wanted, const char *problem)
{
    if (splitter_peek(splitter, &cursor->at) != wanted)
        fail_not_json(splitter, cursor->at, problem);
}

bool splitter_next(Splitter *splitter, Cursor *cursor, const char **key)
{
    if (splitter_peek(splitter, &cursor->at) == cursor->closer) {
        cursor->at++;
        return false;
    }
    if (cursor->count++ > 0) {
        expect(splitter, cursor, ',', "expected a comma or a closing bracket");
        cursor->at++;
    }
    if (cursor->closer == '}') {
        expect(splitter, cursor, '"', "expected a key in double quotes");
        const json_t *quoted = splitter_parse(splitter, splitter_take(splitter, cursor));
        if (key)
            *key = word_in(quoted);
        expect(splitter, cursor, ':', "expected a colon");
        cursor->at++;
    }
    splitter_peek(splitter, &cursor->at);
    return true;
}

Span splitter_take(Splitter *splitter, Cursor *cursor)
{
    Span span = {cursor->at, skip_value(splitter, cursor->at, cursor->depth)};
    if (span.end == span.start)
        fail_not_json(splitter, span.start, "expected a value");
    cursor->at = span.end;
    return span;
}

Bytes splitter_text(const Splitter *splitter, Span span)
{
    return (Bytes){text_at(splitter, span.start), span.end - span.start};
}

json_t *splitter_parse(Splitter *splitter, Span span)
{
    json_error_t error;
    json_t *json = parse_piece(&splitter->parsed, splitter_text(splitter, span), &error);
    if (!json)
        fail_in_piece(splitter, span.start, &error);
    return json;
}

void splitter_release(Splitter *splitter)
{
    arena_reset(&splitter->parsed);
}

void splitter_validate(Splitter *splitter, Span span)
{
    if (!splitter_is_large(splitter, span)) {
        splitter_parse(splitter, span);
        splitter_release(splitter);
        return;
    }
    const char *key = NULL;
    for (Cursor cursor = splitter_enter(splitter, span.start, 0);
         splitter_next(splitter, &cursor, &key);)
        splitter_validate(splitter, splitter_take(splitter, &cursor));
}

void splitter_forget(Splitter *splitter, size_t before)
{
    size_t count = before - splitter->discarded;
    if (before < LONGEST_REVIEW || count < FORGET_STEP || count < splitter->input.length / 2)
        return;
    splitter->discarded_lines = splitter_line(splitter, before) - 1;
    splitter->discarded = before;
    input_discard(&splitter->input, count);
}

void splitter_close(Splitter *splitter)
{
    input_close(&splitter->input);
    arena_free(&splitter->arena);
    arena_free(&splitter->parsed);
}
