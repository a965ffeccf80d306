/* Standard input. Routines look ahead in a buffer as far as they need and then consume what they
 * used. The buffer grows to hold the longest line. */
#include "runtime/errors.h"
#include "runtime/numbers.h"
#include "runtime/objects.h"
#include "runtime/system.h"

enum { FIRST_CAPACITY = 64 * KIB, END = -1, WIDE_MARK = 0xFEFF, NOT_A_CHARACTER = 0xFFFF };

static struct {
    uint8_t *bytes;
    Word next, end; /* the bytes read but not consumed */
    Word capacity;
    bool ended;
    enum { BYTES, UTF16_LITTLE, UTF16_BIG } encoding; /* of numbers */
} input;

static void make_room(void)
{
    if (!input.bytes) {
        input.bytes = sdt_system_allocate(FIRST_CAPACITY);
        input.capacity = FIRST_CAPACITY;
    } else if (input.next > 0) {
        input.end -= input.next;
        for (Word i = 0; i < input.end; i++)
            input.bytes[i] = input.bytes[input.next + i];
        input.next = 0;
    } else if (input.end == input.capacity) {
        if (input.capacity > INT32_MAX / 2)
            sdt_memory_error();
        input.bytes = sdt_system_resize(input.bytes, input.capacity, (size_t)2 * input.capacity);
        input.capacity *= 2;
    }
}

/* Flushes first, so that a prompt is seen before its answer is awaited. */
__attribute__((cold, noinline)) static bool read_more(void)
{
    if (input.ended)
        return false;
    sdt_flush();
    make_room();
    long count =
        sdt_system_read(STANDARD_INPUT, input.bytes + input.end, input.capacity - input.end);
    if (count < 0)
        sdt_fail(NO_CALLER, MESSAGE_INPUT);
    input.end += count;
    input.ended = count == 0;
    return !input.ended;
}

/* The byte `ahead` places after the next one, or END. */
static inline int peek(Word ahead)
{
    while (input.next + ahead >= input.end)
        if (!read_more())
            return END;
    return input.bytes[input.next + ahead];
}

int32_t sdt_at_end(void)
{
    return peek(0) == END;
}

int32_t sdt_read_byte(void)
{
    int byte = peek(0);
    if (byte != END)
        input.next++;
    return byte;
}

String sdt_read_char(void)
{
    int byte = sdt_read_byte();
    return byte == END ? sdt_string_of_bytes((Bytes){NULL, 0}) : sdt_chr(byte);
}

/* The result is valid until more is read. */
static Bytes take_line(void)
{
    Word length = 0;
    while (peek(length) != END && peek(length) != '\n')
        length++;
    bool has_line_feed = peek(length) == '\n';
    Bytes line = {input.bytes + input.next, length};
    input.next += length + has_line_feed;
    if (has_line_feed && length > 0 && line.start[length - 1] == '\r')
        line.length--;
    return line;
}

String sdt_read_line(void)
{
    return sdt_string_of_bytes(take_line());
}

Array sdt_read_array_line(void)
{
    return sdt_array_of_bytes(take_line());
}

static bool is_space(int byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

/* Numbers are read by the character, which after a UTF-16 mark is two bytes. */
static int peek_character(void)
{
    int first = peek(0);
    if (input.encoding == BYTES || first == END)
        return first;
    int second = peek(1);
    if (second == END)
        return NOT_A_CHARACTER;
    return input.encoding == UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static void skip_character(void)
{
    input.next += input.encoding == BYTES || peek(1) == END ? 1 : 2;
}

static void skip_spaces_and_byte_order_marks(void)
{
    for (;;) {
        int next = peek_character();
        if (is_space(next) || next == WIDE_MARK) {
            skip_character();
        } else if (input.encoding == BYTES && next == 0xEF && peek(1) == 0xBB && peek(2) == 0xBF) {
            input.next += 3;
        } else if (input.encoding == BYTES && next >= 0xFE && peek(1) == (next ^ 1)) {
            input.encoding = next == 0xFE ? UTF16_BIG : UTF16_LITTLE;
        } else {
            return;
        }
    }
}

int32_t sdt_read_int(void)
{
    skip_spaces_and_byte_order_marks();
    int next = peek_character();
    if (next == END)
        sdt_fail(CALLER, MESSAGE_READ_END);

    Numeral numeral = {.negative = next == '-'};
    if (next == '-' || next == '+')
        skip_character();
    while (!numeral.has_junk && (next = peek_character()) != END && !is_space(next)) {
        numeral_add(&numeral, next);
        skip_character();
    }

    if (!numeral_is_integer(&numeral))
        sdt_fail(CALLER, MESSAGE_READ_JUNK);
    if (!numeral_fits(&numeral))
        sdt_fail(CALLER, MESSAGE_READ_RANGE);
    return numeral_value(&numeral);
}
