/* Strings: a length word, the bytes, and four zero bytes. They never change and are compared by
 * content, so any result may be a string that exists already. Tiger has no characters and takes
 * text apart into strings of one byte; those come from a table. */
#include "runtime/allocate.h"
#include "runtime/errors.h"
#include "runtime/objects.h"

enum { SMALLEST_BUFFER = 16, LONGEST_BUFFERED = 1 << 27 };

typedef struct {
    Word length;
    uint8_t bytes[2 * WORD_BYTES];
} ShortString;

/* clang-format off */
#define FROM_1(code) {1, {code}}
#define FROM_4(code) FROM_1(code), FROM_1(code + 1), FROM_1(code + 2), FROM_1(code + 3)
#define FROM_16(code) FROM_4(code), FROM_4(code + 4), FROM_4(code + 8), FROM_4(code + 12)
#define FROM_64(code) FROM_16(code), FROM_16(code + 16), FROM_16(code + 32), FROM_16(code + 48)
/* clang-format on */

static const ShortString characters[256] = {FROM_64(0), FROM_64(64), FROM_64(128), FROM_64(192)};
static const ShortString empty = {0};

static String character(uint8_t code)
{
    return address_of(characters[code].bytes);
}

/* The caller writes the bytes. */
static inline String new_string(Word length)
{
    if (length > INT32_MAX)
        sdt_memory_error();
    String string = allocate(WORD_BYTES + length + WORD_BYTES - END_PADDING, PLAIN) + WORD_BYTES;
    words_at(string)[-1] = length;
    *(LooseWord *)bytes_at(string + length) = 0;
    return string;
}

String sdt_string_of_bytes(Bytes bytes)
{
    if (bytes.length <= 1)
        return bytes.length ? character(bytes.start[0]) : address_of(empty.bytes);
    String string = new_string(bytes.length);
    copy_bytes(bytes_at(string), bytes.start, bytes.length);
    return string;
}

int32_t sdt_size(String string)
{
    return (int32_t)length_of(string);
}

int32_t sdt_ord(String string)
{
    return length_of(string) ? bytes_at(string)[0] : -1;
}

String sdt_chr(int32_t code)
{
    if ((Word)code > UINT8_MAX)
        sdt_fail(CALLER, MESSAGE_CHR, code);
    return character(code);
}

String sdt_substring(String string, int32_t first, int32_t count)
{
    int32_t length = sdt_size(string);
    if (__builtin_expect(count == 1 && (Word)first < (Word)length, true))
        return character(bytes_at(string)[first]);
    if (first < 0 || count < 0 || count > length - first)
        sdt_fail(CALLER, MESSAGE_SUBSTRING, first, count, length);
    if (count == length)
        return string;
    return sdt_string_of_bytes((Bytes){bytes_at(string) + first, count});
}

String sdt_concat(String left, String right)
{
    Word left_length = length_of(left);
    Word right_length = length_of(right);
    if (left_length == 0)
        return right;
    if (right_length == 0)
        return left;
    String string = new_string(left_length + right_length);
    copy_bytes(bytes_at(string), bytes_at(left), left_length);
    copy_bytes(bytes_at(string) + left_length, bytes_at(right), right_length);
    return string;
}

/* sdt_append keeps a string in a buffer whose size is the next power of two above this. */
static inline Word buffer_need(Word length)
{
    return (length + 2 * WORD_BYTES - 1) | (SMALLEST_BUFFER - 1);
}

static inline bool fits_same_buffer(Word length, Word longer)
{
    return longer <= LONGEST_BUFFERED &&
           (buffer_need(length) ^ buffer_need(longer)) < buffer_need(length);
}

static __attribute__((noinline)) String append_any(String string, String suffix, bool owned)
{
    Word length = length_of(string);
    Word total = length + length_of(suffix);
    if (total > LONGEST_BUFFERED)
        return sdt_concat(string, suffix);
    if (!owned || !fits_same_buffer(length, total)) {
        Word size = SMALLEST_BUFFER;
        while (size <= buffer_need(total))
            size *= 2;
        String buffer = allocate(size - END_PADDING, PLAIN) + WORD_BYTES;
        copy_bytes(bytes_at(buffer), bytes_at(string), length);
        string = buffer;
    }
    copy_bytes(bytes_at(string) + length, bytes_at(suffix), total - length);
    *(LooseWord *)bytes_at(string + total) = 0;
    words_at(string)[-1] = total;
    return string;
}

String sdt_append(String string, String suffix, int32_t owned)
{
    Word length = length_of(string);
    if (!owned || length_of(suffix) != 1 || !fits_same_buffer(length, length + 1))
        return append_any(string, suffix, owned);
    bytes_at(string)[length] = bytes_at(suffix)[0];
    *(LooseWord *)bytes_at(string + length + 1) = 0;
    words_at(string)[-1] = length + 1;
    return string;
}

/* The first index below `count` at which the bytes differ, or `count`. */
static inline size_t common_prefix(const uint8_t *left, const uint8_t *right, size_t count)
{
    typedef uintptr_t Chunk __attribute__((aligned(1), may_alias));
    size_t i = 0;
    for (; i + sizeof(Chunk) <= count; i += sizeof(Chunk)) {
        uintptr_t difference = *(const Chunk *)(left + i) ^ *(const Chunk *)(right + i);
        if (difference)
            return i + __builtin_ctzl(difference) / 8;
    }
    while (i < count && left[i] == right[i])
        i++;
    return i;
}

int32_t sdt_string_equal(String left, String right)
{
    Word length = length_of(left);
    if (length != length_of(right))
        return false;
    if (length == 1)
        return bytes_at(left)[0] == bytes_at(right)[0];
    return left == right || common_prefix(bytes_at(left), bytes_at(right), length) == length;
}

static int32_t order(Word left, Word right)
{
    return (left > right) - (left < right);
}

int32_t sdt_string_compare(String left, String right)
{
    Word shared = smaller(length_of(left), length_of(right));
    size_t index = common_prefix(bytes_at(left), bytes_at(right), shared);
    if (index < shared)
        return order(bytes_at(left)[index], bytes_at(right)[index]);
    return order(length_of(left), length_of(right));
}
