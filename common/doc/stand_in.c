#include "doc/stand_in.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdlib.h>

/* A stand-in starts with NUL, which no name has, and U+FFFF, which is not a byte. Its meaning
 * follows, up to the next NUL. */
#define MARK_IN_JSON "\\u0000\\uffff"
static const char mark[] = "\0\xEF\xBF\xBF";

enum { MARK_LENGTH = sizeof mark - 1, ESCAPE_LENGTH = 6 };

const char *stand_in_meaning(const json_t *json)
{
    const char *text = json_string_value(json);
    bool marked = json_string_length(json) > MARK_LENGTH && memcmp(text, mark, MARK_LENGTH) == 0;
    return marked ? text + MARK_LENGTH : NULL;
}

/* The offset of the first byte from `at` on that is not in `set`. */
static size_t skip(Bytes text, size_t at, const char *set)
{
    while (at < text.length && text.data[at] && strchr(set, text.data[at]))
        at++;
    return at;
}

static bool ends_key(Bytes text, size_t end)
{
    size_t next = skip(text, end, " \t\r\n");
    return next < text.length && text.data[next] == ':';
}

/* The code of the escape \uXXXX at `at`; -1 if there is none. */
static long escape_at(Bytes text, size_t at)
{
    if (at + ESCAPE_LENGTH > text.length || memcmp(text.data + at, "\\u", 2) != 0)
        return -1;
    char digits[5] = {0};
    memcpy(digits, text.data + at + 2, 4);
    return strspn(digits, "0123456789abcdefABCDEF") == 4 ? strtol(digits, NULL, 16) : -1;
}

static bool is_surrogate(long code)
{
    return code >= 0xD800 && code <= 0xDFFF;
}

/* The size of the escape, pair of surrogates or plain byte at `at` in a string. */
static size_t step_size(Bytes text, size_t at)
{
    if (text.data[at] != '\\' || at + 1 == text.length)
        return 1;
    long code = escape_at(text, at);
    long next = escape_at(text, at + ESCAPE_LENGTH);
    if (is_surrogate(code) && code < 0xDC00 && is_surrogate(next) && next >= 0xDC00)
        return 2 * (size_t)ESCAPE_LENGTH;
    return code < 0 ? 2 : ESCAPE_LENGTH;
}

static bool is_lone_surrogate(Bytes text, size_t at)
{
    return is_surrogate(escape_at(text, at)) && step_size(text, at) == ESCAPE_LENGTH;
}

/* What is not replaced is copied, so jansson still sees any real mistake in the string. */
static size_t write_string(Out *out, Bytes text, size_t start)
{
    bool has_lone_surrogate = false;
    size_t end = start + 1;
    for (; end < text.length && text.data[end] != '"'; end += step_size(text, end))
        has_lone_surrogate |= is_lone_surrogate(text, end);
    if (end < text.length)
        end++;
    bool is_key = ends_key(text, end);
    out_char(out, '"');
    if (has_lone_surrogate && !is_key)
        out_text(out, MARK_IN_JSON "a string with a lone surrogate\\u0000");
    for (size_t at = start + 1; at < end; at += step_size(text, at)) {
        if (is_lone_surrogate(text, at) || (is_key && escape_at(text, at) == 0))
            out_text(out, "\\ufffd");
        else
            out_bytes(out, text.data + at, step_size(text, at));
    }
    return end;
}

static bool is_too_large(const char *number, size_t length)
{
    json_error_t error;
    return !json_loadb(number, length, JSON_DECODE_ANY | JSON_DISABLE_EOF_CHECK, &error) &&
           json_error_code(&error) == json_error_numeric_overflow &&
           (size_t)error.position == length;
}

/* A number in a key's place stays, since a string would be right there. */
static size_t write_number(Out *out, Bytes text, size_t start)
{
    size_t end = skip(text, start, "0123456789+-.eE");
    bool replaced = is_too_large(text.data + start, end - start) && !ends_key(text, end);
    out_text(out, replaced ? "\"" MARK_IN_JSON : "");
    out_bytes(out, text.data + start, end - start);
    out_text(out, replaced ? "\"" : "");
    return end;
}

size_t write_with_stand_ins(Out *out, Bytes text, size_t limit)
{
    size_t at = 0;
    while (at < text.length && out->length < limit) {
        if (text.data[at] == '"')
            at = write_string(out, text, at);
        else if (text.data[at] == '-' || isdigit((unsigned char)text.data[at]))
            at = write_number(out, text, at);
        else
            out_char(out, text.data[at++]);
    }
    return at;
}
