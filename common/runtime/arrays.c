/* Records and arrays. A record is its fields; an array is a length word and then its cells. */
#include "runtime/allocate.h"
#include "runtime/errors.h"
#include "runtime/objects.h"

Address sdt_new_record(Word bytes)
{
    return allocate(bytes, SCANNED);
}

static inline Array new_array(Word length, Contents contents)
{
    if (length >= MAX_OBJECT_BYTES / WORD_BYTES)
        sdt_memory_error();
    Array array = allocate((1 + length) * WORD_BYTES, contents) + WORD_BYTES;
    words_at(array)[-1] = length;
    return array;
}

/* Leaving zeros alone keeps the unused part of a large array out of memory altogether. */
static inline Array new_filled_array(Word length, Word value, Contents contents)
{
    Array array = new_array(length, contents);
    if (value != 0 || !arrives_zeroed((1 + length) * WORD_BYTES, contents))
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
