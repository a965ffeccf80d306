/* Strings: a length word, the bytes, and four zero bytes. They never change and are compared by
 * content, so any result may be a string that exists already. Tiger has no characters and takes
 * text apart into strings of one byte; those come from a table. */
#include "runtime/allocate.h"
#include "runtime/errors.h"
#include "runtime/objects.h"

enum {
    SMALLEST_BUFFER = 16,
    LONGEST_BUFFERED = 1 << 27,
    SPILL_BYTES = sizeof(Vector) - WORD_BYTES
};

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

static inline String end_string(String string, Word length)
{
    words_at(string)[-1] = length;
    *(LooseWord *)bytes_at(string + length) = 0;
    return string;
}

static inline Word string_bytes(Word length)
{
    return WORD_BYTES + length + WORD_BYTES - END_PADDING;
}

/* A cell for a short string, with free ones after it that copy_short may spill into. */
static inline bool take_short(Word length, Address *cell)
{
    Word words = divide_up(string_bytes(length) + END_PADDING, WORD_BYTES);
    return take_cell(PLAIN, words, length + WORD_BYTES + sizeof(Vector), cell);
}

__attribute__((noinline)) static String join_any(Bytes left, Bytes right)
{
    Word length = left.length + right.length;
    if (length > INT32_MAX)
        sdt_memory_error();
    String string = allocate(string_bytes(length), PLAIN) + WORD_BYTES;
    copy_bytes(bytes_at(string), left.start, left.length);
    copy_bytes(bytes_at(string) + left.length, right.start, right.length);
    return end_string(string, length);
}

String sdt_string_of_bytes(Bytes bytes)
{
    if (bytes.length <= 1)
        return bytes.length ? character(bytes.start[0]) : address_of(empty.bytes);
    Address cell = 0;
    if (!is_short(bytes) || !take_short(bytes.length, &cell))
        return join_any(bytes, (Bytes){0});
    copy_short(bytes_at(cell + WORD_BYTES), bytes);
    return end_string(cell + WORD_BYTES, bytes.length);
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
    Bytes first = bytes_of_string(left);
    Bytes second = bytes_of_string(right);
    if (first.length == 0)
        return right;
    if (second.length == 0)
        return left;
    Address cell = 0;
    if (!is_short(first) || !is_short(second) || !take_short(first.length + second.length, &cell))
        return join_any(first, second);
    copy_short(bytes_at(cell + WORD_BYTES), first);
    copy_short(bytes_at(cell + WORD_BYTES + first.length), second);
    return end_string(cell + WORD_BYTES, first.length + second.length);
}

/* sdt_append keeps a string in a buffer whose size is the next power of two above this, and
 * then some room for copy_short to spill into. */
static inline Word buffer_need(Word length)
{
    return (length + 2 * WORD_BYTES - 1) | (SMALLEST_BUFFER - 1);
}

static inline bool fits_same_buffer(Word length, Word longer)
{
    return longer <= LONGEST_BUFFERED &&
           (buffer_need(length) ^ buffer_need(longer)) < buffer_need(length);
}

static inline void copy_to_buffer(uint8_t *to, Bytes bytes)
{
    if (is_short(bytes))
        copy_short(to, bytes);
    else
        copy_bytes(to, bytes.start, bytes.length);
}

__attribute__((noinline)) static String append_any(String string, String suffix, bool owned)
{
    Word length = length_of(string);
    Word total = length + length_of(suffix);
    if (total > LONGEST_BUFFERED)
        return join_any(bytes_of_string(string), bytes_of_string(suffix));
    if (!owned || !fits_same_buffer(length, total)) {
        Word size = (Word)2 << (31 - __builtin_clz(buffer_need(total)));
        String buffer = allocate(size + SPILL_BYTES - END_PADDING, PLAIN) + WORD_BYTES;
        copy_to_buffer(bytes_at(buffer), bytes_of_string(string));
        string = buffer;
    }
    copy_to_buffer(bytes_at(string) + length, bytes_of_string(suffix));
    return end_string(string, total);
}

String sdt_append(String string, String suffix, int32_t owned)
{
    Word length = length_of(string);
    Bytes more = bytes_of_string(suffix);
    if (!owned || !is_short(more) || !fits_same_buffer(length, length + more.length))
        return append_any(string, suffix, owned);
    copy_short(bytes_at(string) + length, more);
    return end_string(string, length + more.length);
}

/* Bit i is set if the bytes at i differ. */
static inline Word differences(const uint8_t *left, const uint8_t *right)
{
    typedef char Characters __attribute__((vector_size(sizeof(Vector)), aligned(1), may_alias));
    Characters same = (Characters)(*(const Characters *)left == *(const Characters *)right);
    return __builtin_ia32_pmovmskb128(same) ^ UINT16_MAX;
}

/* The first index at which the bytes differ, if that is below `count`; or else `count` or more. */
static inline Word common_prefix(const uint8_t *left, const uint8_t *right, Word count)
{
    Word i = 0;
    for (; i < count && ((can_read_vector(left + i) && can_read_vector(right + i)) ||
                         i + sizeof(Vector) <= count);
         i += sizeof(Vector))
        if (differences(left + i, right + i))
            return i + __builtin_ctz(differences(left + i, right + i));
    while (i < count && left[i] == right[i])
        i++;
    return i;
}

/* Up to four bytes, as a number that sorts as they do. Most comparisons end here. */
static inline Word first_bytes(String string, Word count)
{
    static const Word masks[] = {0, 0xFF, 0xFFFF, 0xFFFFFF, 0xFFFFFFFF};
    return __builtin_bswap32(*(LooseWord *)bytes_at(string) & masks[smaller(count, WORD_BYTES)]);
}

int32_t sdt_string_equal(String left, String right)
{
    Word length = length_of(left);
    if (length != length_of(right) || first_bytes(left, length) != first_bytes(right, length))
        return false;
    return length <= WORD_BYTES || left == right ||
           common_prefix(bytes_at(left), bytes_at(right), length) >= length;
}

static int32_t order(Word left, Word right)
{
    return (left > right) - (left < right);
}

int32_t sdt_string_compare(String left, String right)
{
    Word shared = smaller(length_of(left), length_of(right));
    if (first_bytes(left, shared) != first_bytes(right, shared))
        return order(first_bytes(left, shared), first_bytes(right, shared));
    Word index = common_prefix(bytes_at(left), bytes_at(right), shared);
    if (index < shared)
        return order(bytes_at(left)[index], bytes_at(right)[index]);
    return order(length_of(left), length_of(right));
}
