#include "base/utf8.h"

#include <stdbool.h>

static int sequence_size(unsigned char first)
{
    if (first < 0xC2 || first > 0xF4)
        return 0;
    return first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
}

int utf8_decode(const char *text, size_t length, int32_t *code)
{
    static const int32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *code = bytes[0] < 0x80 ? bytes[0] : UTF8_INVALID;
    int size = sequence_size(bytes[0]);
    if (size == 0 || (size_t)size > length)
        return 1;
    int32_t value = bytes[0] & (0x7F >> size);
    for (int i = 1; i < size; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 1;
        value = value << 6 | (bytes[i] & 0x3F);
    }
    bool surrogate = value >= 0xD800 && value <= 0xDFFF;
    if (value < smallest[size] || value > 0x10FFFF || surrogate)
        return 1;
    *code = value;
    return size;
}

void utf8_append(Out *out, int32_t code)
{
    static const int first_bits[] = {0x00, 0xC0, 0xE0, 0xF0};
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    out_char(out, (char)(first_bits[more] | code >> 6 * more));
    while (more-- > 0)
        out_char(out, (char)(0x80 | (code >> 6 * more & 0x3F)));
}
