/* Records and arrays. A record is its fields; an array is a length word and then its cells. */
#include "runtime/allocate.h"
#include "runtime/errors.h"
#include "runtime/objects.h"

/* A small record of whole words. Its cell has one more. */
static inline bool take_record(Word bytes, Address *record)
{
    return __builtin_expect((bytes & ~(MAX_SMALL_BYTES - WORD_BYTES)) == 0, true) &&
           take_cell(SCANNED, (size_t)bytes / WORD_BYTES + 1, 0, record);
}

/* Whole words, so that the last word of the cell is never the program's. */
__attribute__((noinline)) static Address new_any_record(Word bytes, Word int_fields)
{
    if (bytes > MAX_OBJECT_BYTES)
        sdt_memory_error();
    Address record = sdt_allocate_slowly(divide_up(bytes, WORD_BYTES) * WORD_BYTES, SCANNED);
    if (bytes % WORD_BYTES == 0 && bytes > 0 && bytes < MAX_SMALL_BYTES)
        *words_at(record + bytes) = int_fields;
    return record;
}

Address sdt_new_record(Word bytes)
{
    Address record = 0;
    return take_record(bytes, &record) ? record : new_any_record(bytes, 0);
}

/* Fields that hold hashes or random numbers would often pass for addresses. Each would keep a dead
 * record with more such fields, until nothing is ever freed. So the marker is told to skip them. */
Address sdt_new_mixed_record(Word bytes, Word int_fields)
{
    Address record = 0;
    if (!take_record(bytes, &record))
        return new_any_record(bytes, int_fields);
    *words_at(record + bytes) = int_fields;
    return record;
}

static inline Word array_bytes(Word length)
{
    if (length >= MAX_OBJECT_BYTES / WORD_BYTES)
        sdt_memory_error();
    return (1 + length) * WORD_BYTES;
}

static inline Array array_in(Address object, Word length)
{
    words_at(object)[0] = length;
    return object + WORD_BYTES;
}

/* The caller writes the cells. */
static inline Array new_array(Word length, Contents contents)
{
    return array_in(allocate(array_bytes(length), contents), length);
}

static inline Array new_filled_array(Word length, Word value, Contents contents)
{
    if (value == 0)
        return array_in(allocate_zeroed(array_bytes(length), contents), length);
    Array array = new_array(length, contents);
    fill_words(words_at(array), value, length);
    return array;
}

Array sdt_new_array(int32_t length, Word value)
{
    if (length < 0)
        sdt_fail(CALLER, MESSAGE_NEGATIVE_SIZE, length);
    return new_filled_array(length, value, SCANNED);
}

Array sdt_new_int_array(int32_t length, Word value)
{
    if (length < 0)
        sdt_fail(CALLER, MESSAGE_NEGATIVE_SIZE, length);
    return new_filled_array(length, value, PLAIN);
}

static bool may_hold_addresses(Array array)
{
    const Span *span = span_at(array);
    return length_of(array) > 0 && (!span || span->contents == SCANNED);
}

Array sdt_join_arrays(Array left, Array right)
{
    Contents contents = may_hold_addresses(left) || may_hold_addresses(right) ? SCANNED : PLAIN;
    Array array = new_array(length_of(left) + length_of(right), contents);
    Word left_bytes = length_of(left) * WORD_BYTES;
    Word right_bytes = length_of(right) * WORD_BYTES;
    copy_bytes(bytes_at(array), bytes_at(left), left_bytes);
    copy_bytes(bytes_at(array) + left_bytes, bytes_at(right), right_bytes);
    return array;
}

Array sdt_array_of_bytes(Bytes bytes)
{
    Array array = new_array(bytes.length, PLAIN);
    for (Word i = 0; i < bytes.length; i++)
        words_at(array)[i] = bytes.start[i];
    return array;
}

Array sdt_array_of_string(String string)
{
    return sdt_array_of_bytes(bytes_of_string(string));
}
