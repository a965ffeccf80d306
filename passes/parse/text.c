#include "text.h"

#include "base/input.h"
#include "base/utf8.h"

enum {
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATES_END = 0xE000,
    LAST_CHARACTER = 0x10FFFF,
    DOS_END_MARK = 0x1A,
};

typedef struct {
    Bytes mark;
    size_t unit; /* bytes in a code unit */
    bool big_endian;
} Encoding;

/* UTF-32's little-endian mark starts with UTF-16's, so it comes first. The last row fits all. */
static const Encoding encodings[] = {
    {{"\xEF\xBB\xBF", 3}, 1}, {{"\xFF\xFE\0\0", 4}, 4},   {{"\0\0\xFE\xFF", 4}, 4, true},
    {{"\xFF\xFE", 2}, 2},     {{"\xFE\xFF", 2}, 2, true}, {{"", 0}, 1},
};

static const Encoding *encoding_of(Bytes raw)
{
    const Encoding *e = encodings;
    while (raw.length < e->mark.length || memcmp(raw.data, e->mark.data, e->mark.length) != 0)
        e++;
    return e;
}

/* The code unit at `at`; one that is cut off reads as U+FFFD. */
static uint32_t unit_at(const Encoding *encoding, Bytes raw, size_t at)
{
    if (at + encoding->unit > raw.length)
        return UTF8_REPLACEMENT;
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding->unit; i++) {
        size_t byte = encoding->big_endian ? i : encoding->unit - 1 - i;
        unit = unit << 8 | (unsigned char)raw.data[at + byte];
    }
    return unit;
}

static void convert_to_utf8(Out *out, const Encoding *encoding, Bytes raw)
{
    for (size_t at = 0; at < raw.length; at += encoding->unit) {
        uint32_t code = unit_at(encoding, raw, at);
        uint32_t next = unit_at(encoding, raw, at + encoding->unit);
        if (code >= HIGH_SURROGATES && code < LOW_SURROGATES && next >= LOW_SURROGATES &&
            next < SURROGATES_END) {
            code = 0x10000 + ((code - HIGH_SURROGATES) << 10) + (next - LOW_SURROGATES);
            at += encoding->unit;
        }
        bool valid = code < HIGH_SURROGATES || (code >= SURROGATES_END && code <= LAST_CHARACTER);
        utf8_append(out, valid ? (int32_t)code : UTF8_REPLACEMENT);
    }
}

static Bytes with_lf_line_ends(Arena *arena, Bytes raw)
{
    char *text = arena_alloc_raw(arena, raw.length + 1);
    size_t length = 0;
    for (size_t at = 0; at < raw.length; at++) {
        if (raw.data[at] != '\r')
            text[length++] = raw.data[at];
        else if (at + 1 == raw.length || raw.data[at + 1] != '\n')
            text[length++] = '\n';
    }
    if (length > 0 && text[length - 1] == DOS_END_MARK)
        length--;
    text[length] = '\0';
    return (Bytes){text, length};
}

static Bytes decode(Arena *arena, Bytes raw)
{
    const Encoding *encoding = encoding_of(raw);
    raw = (Bytes){raw.data + encoding->mark.length, raw.length - encoding->mark.length};
    if (encoding->unit == 1)
        return with_lf_line_ends(arena, raw);
    Out converted = {0};
    convert_to_utf8(&converted, encoding, raw);
    Bytes text = with_lf_line_ends(arena, (Bytes){converted.data, converted.length});
    out_close(&converted);
    return text;
}

bool text_read(Arena *arena, const char *path, Bytes *text)
{
    Input input = input_open(path, "a source program");
    bool fits = true;
    while (fits && input_fill(&input))
        fits = input.length <= (size_t)MAX_SOURCE_MEGABYTES << 20;
    if (fits)
        *text = decode(arena, (Bytes){input.data, input.length});
    input_close(&input);
    return fits;
}
