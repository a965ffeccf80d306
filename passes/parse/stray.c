#include "stray.h"

#include "base/utf8.h"

#include <stdbool.h>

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

const char *describe_stray(Arena *arena, Bytes text, size_t offset)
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
