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
        utf8_encode(out, valid ? (int32_t)code : UTF8_REPLACEMENT);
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

/* What word processors, slides and input methods put in place of plain characters. */
static const struct {
    int32_t first, last;
    const char *name;
    const char *advice;
} lookalikes[] = {
    {0x001B, 0x001B, "a terminal's escape code", "save the text without colours"},
    {0x00A0, 0x00A0, "a no-break space", "use a plain space"},
    {0x00AB, 0x00AB, "an angle quote", "use a straight \""},
    {0x00AD, 0x00AD, "a soft hyphen", "delete it"},
    {0x00B4, 0x00B4, "an acute accent", "use a straight '"},
    {0x00BB, 0x00BB, "an angle quote", "use a straight \""},
    {0x00D7, 0x00D7, "a multiplication sign", "use *"},
    {0x00F7, 0x00F7, "a division sign", "use /"},
    {0x037E, 0x037E, "a Greek question mark", "use ;"},
    {0x2000, 0x200A, "a typographic space", "use a plain space"},
    {0x200B, 0x200D, "a zero-width character", "delete it"},
    {0x200E, 0x200F, "a direction mark", "delete it"},
    {0x2010, 0x2012, "a typographic hyphen", "use -"},
    {0x2013, 0x2013, "an en dash", "use -"},
    {0x2014, 0x2015, "an em dash", "use -"},
    {0x2018, 0x201B, "a curly quote", "use a straight '"},
    {0x201C, 0x201F, "a curly quote", "use a straight \""},
    {0x2026, 0x2026, "an ellipsis", "delete it"},
    {0x2028, 0x2029, "a Unicode line separator", "use a plain line end"},
    {0x202A, 0x202E, "a direction mark", "delete it"},
    {0x202F, 0x202F, "a narrow no-break space", "use a plain space"},
    {0x2060, 0x2060, "a zero-width character", "delete it"},
    {0x2212, 0x2212, "a minus sign", "use -"},
    {0x2217, 0x2217, "an asterisk operator", "use *"},
    {0x2260, 0x2260, "a not-equal sign", "spell it in ASCII"},
    {0x2264, 0x2264, "a less-or-equal sign", "use <="},
    {0x2265, 0x2265, "a greater-or-equal sign", "use >="},
    {0x3000, 0x3000, "an ideographic space", "use a plain space"},
    {0xFEFF, 0xFEFF, "a byte-order mark", "delete it"},
    {0xFF01, 0xFF5E, "a full-width character", "use its ASCII form"},
};

/* The same characters as single bytes, in a file saved as Windows-1252 or Latin-1. */
static int32_t from_code_page(unsigned char byte)
{
    static const int32_t from_0x91[] = {0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014};
    return byte >= 0x91 && byte < 0x91 + COUNT_OF(from_0x91) ? from_0x91[byte - 0x91] : byte;
}

/* ASCII in UTF-16 has a NUL in every other byte. */
static bool looks_like_utf16(Bytes text)
{
    const char *c = text.data;
    return text.length >= 4 && !c[0] != !c[1] && !c[0] == !c[2] && !c[1] == !c[3];
}

const char *text_describe_stray(Arena *arena, Bytes text, size_t offset)
{
    unsigned char byte = (unsigned char)text.data[offset];
    int32_t code = 0;
    int size = utf8_decode(text.data + offset, text.length - offset, &code);
    bool valid = code != UTF8_INVALID;
    const char *number = valid ? arena_format(arena, "U+%04X", (unsigned)code)
                               : arena_format(arena, "byte 0x%02X", byte);
    int32_t meant = valid ? code : from_code_page(byte);
    for (int i = 0; i < COUNT_OF(lookalikes); i++)
        if (meant >= lookalikes[i].first && meant <= lookalikes[i].last)
            return arena_format(arena, "%s (%s) cannot stand here; %s", lookalikes[i].name, number,
                                lookalikes[i].advice);
    if (!valid)
        return arena_format(arena, "unexpected %s, which is not UTF-8", number);
    if (code == 0 && looks_like_utf16(text))
        return "this looks like UTF-16 without a byte-order mark; save the file as UTF-8";
    if (code == 0)
        return "unexpected NUL byte; is this a text file?";
    if (code < ' ' || (code >= 0x7F && code < 0xA0))
        return arena_format(arena, "unexpected control character %s", number);
    if (code == '_')
        return "unexpected character '_'; a name starts with a letter";
    if (code == '\'')
        return "unexpected single quote";
    if (size == 1)
        return arena_format(arena, "unexpected character '%c'", byte);
    return arena_format(arena, "unexpected character '%.*s' (%s)", size, text.data + offset,
                        number);
}
