/* The routines that work on numbers, chiefly conversions to and from text. */
#include "runtime/numbers.h"

#include "runtime/objects.h"

Bytes sdt_format_int(Digits *digits, int32_t value)
{
    uint8_t *end = digits->bytes + sizeof digits->bytes;
    uint8_t *start = end;
    Word magnitude = value < 0 ? -(Word)value : (Word)value;
    do {
        *--start = '0' + magnitude % 10;
        magnitude /= 10;
    } while (magnitude);
    if (value < 0)
        *--start = '-';
    return (Bytes){start, end - start};
}

String sdt_int_to_string(int32_t value)
{
    Digits digits;
    return sdt_string_of_bytes(sdt_format_int(&digits, value));
}

Array sdt_int_to_array(int32_t value)
{
    Digits digits;
    return sdt_array_of_bytes(sdt_format_int(&digits, value));
}

static bool is_valid(const Numeral *numeral)
{
    return numeral_is_integer(numeral) && numeral_fits(numeral);
}

int32_t sdt_parse_int(Bytes text, int32_t fallback)
{
    Numeral numeral = {.negative = text.length > 0 && text.start[0] == '-'};
    for (Word i = numeral.negative; i < text.length; i++)
        numeral_add(&numeral, text.start[i]);
    return is_valid(&numeral) ? numeral_value(&numeral) : fallback;
}

int32_t sdt_string_to_int(String string, int32_t fallback)
{
    return sdt_parse_int(bytes_of_string(string), fallback);
}

Address sdt_array_to_int(Array text)
{
    const Word *cells = words_at(text);
    Numeral numeral = {.negative = length_of(text) > 0 && cells[0] == '-'};
    for (Word i = numeral.negative; i < length_of(text); i++)
        numeral_add(&numeral, cells[i]);

    Address pair = sdt_new_record(2 * WORD_BYTES);
    if (is_valid(&numeral)) {
        words_at(pair)[0] = numeral_value(&numeral);
        words_at(pair)[1] = true;
    }
    return pair;
}

int32_t sdt_not(int32_t value)
{
    return !value;
}
