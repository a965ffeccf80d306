/* Strings and Iota9's text arrays differ only in the size of an element, so most routines come in
 * pairs that share one function here. Objects never move, so a Text stays valid over allocation. */
#include "host.h"

#include "collect.h"
#include "runtime/messages.h"
#include "stop.h"

#include <inttypes.h>
#include <stdio.h>

enum { LONGEST_TRANSCRIPT = 64 << 20 };

/* The elements of a string or an array, or bytes of the host's own. */
typedef struct {
    const uint8_t *data;
    Word length;
    Word width;
} Text;

typedef struct {
    char digits[sizeof "-2147483648"];
} Numeral;

static Word width_of(ObjectKind kind)
{
    return kind == OBJECT_ARRAY ? WORD_SIZE : 1;
}

static Text text_of(const char *data, size_t length)
{
    return (Text){(const uint8_t *)data, (Word)length, 1};
}

static Text object_text(Machine *machine, ObjectKind kind, Word address)
{
    const Memory *memory = machine->memory;
    if (!memory_holds(memory, address, kind == OBJECT_ARRAY ? TAG_ARRAY : TAG_STRING))
        stop_on_fault(machine, "gives a routine %s, which is not %s",
                      describe_word(machine, address),
                      kind == OBJECT_ARRAY ? "an array" : "a string");
    return (Text){memory_at(memory, address), memory_get(memory, address - WORD_SIZE),
                  width_of(kind)};
}

static Word element_of(Text text, Word index)
{
    Word element = text.data[(size_t)index * text.width];
    if (text.width == WORD_SIZE)
        memcpy(&element, text.data + (size_t)index * WORD_SIZE, WORD_SIZE);
    return element;
}

/* Making strings and arrays. */

static Word new_text(Machine *machine, ObjectKind kind, Text text)
{
    Word object = allocate(machine, kind, text.length);
    for (Word i = 0; i < text.length; i++)
        *memory_at(machine->memory, object + i * width_of(kind)) = text.data[i];
    return object;
}

static _Noreturn void size_error(Machine *machine, Word size)
{
    if (size == 0)
        stop_on_error(machine, MESSAGE_ZERO_SIZE);
    stop_on_error(machine, MESSAGE_NEGATIVE_SIZE, (int32_t)size);
}

enum { MOST_MIXED_FIELDS = 31 }; /* as in the compiled runtime */

static Word new_array(Machine *machine, Word length, Word value)
{
    if ((int32_t)length < 0)
        size_error(machine, length);
    Word array = allocate(machine, OBJECT_ARRAY, length);
    for (Word i = 0; value != 0 && i < length; i++)
        memory_set(machine->memory, array + i * WORD_SIZE, value);
    return array;
}

static Word new_int_array(Machine *machine, Word length, Word value)
{
    Word array = new_array(machine, length, value);
    for (Word i = 0; i < length; i++)
        memory_mark_number(machine->memory, array + i * WORD_SIZE);
    return array;
}

static Word new_mixed_record(Machine *machine, Word bytes, Word int_fields)
{
    Word record = allocate(machine, OBJECT_RECORD, bytes);
    for (Word i = 0; i < bytes / WORD_SIZE && bytes / WORD_SIZE <= MOST_MIXED_FIELDS; i++)
        if (int_fields >> i & 1)
            memory_mark_number(machine->memory, record + i * WORD_SIZE);
    return record;
}

static Word join(Machine *machine, ObjectKind kind, Word first, Word second)
{
    Text left = object_text(machine, kind, first);
    Text right = object_text(machine, kind, second);
    Word joined = allocate(machine, kind, left.length + right.length);
    uint8_t *data = memory_at(machine->memory, joined);
    size_t left_size = (size_t)left.length * left.width;
    memcpy(data, left.data, left_size);
    memcpy(data + left_size, right.data, (size_t)right.length * right.width);
    return joined;
}

static Word append(Machine *machine, Word string, Word suffix, bool owned)
{
    Word joined = join(machine, OBJECT_STRING, string, suffix);
    if (owned && !memory_holds(machine->memory, string, TAG_APPENDED))
        stop_on_fault(machine, "tells sdt_append that it owns a string which did not come from it");
    if (owned)
        memory_give_up(machine->memory, string);
    memory_mark_appended(machine->memory, joined);
    return joined;
}

static Word program_arguments(Machine *machine, ObjectKind kind)
{
    Word array = machine->unfinished = new_array(machine, (Word)machine->arguments.count, 0);
    EACH(i, machine->arguments) {
        const Name *word = machine->arguments.items[i];
        Word text = new_text(machine, kind, text_of(word->text, (size_t)word->length));
        memory_set(machine->memory, array + (Word)i * WORD_SIZE, text);
    }
    return array;
}

/* Strings. */

void host_prepare(Machine *machine)
{
    machine->empty_string = memory_static_string(machine->memory, (Bytes){0});
    for (int i = 0; i < COUNT_OF(machine->characters); i++)
        machine->characters[i] =
            memory_static_string(machine->memory, (Bytes){&(char){(char)i}, 1});
}

static Word first_character(Text string)
{
    return string.length > 0 ? string.data[0] : (Word)-1;
}

static Word character(Machine *machine, Word code)
{
    if (code >= (Word)COUNT_OF(machine->characters))
        stop_on_error(machine, MESSAGE_CHR, (int32_t)code);
    return machine->characters[code];
}

static Word substring(Machine *machine, Text string, Word first, Word count)
{
    if (first > string.length || count > string.length - first)
        stop_on_error(machine, MESSAGE_SUBSTRING, (int32_t)first, (int32_t)count,
                      (int32_t)string.length);
    if (count == 1)
        return machine->characters[string.data[first]];
    return new_text(machine, OBJECT_STRING, (Text){string.data + first, count, 1});
}

static Word compare(Text left, Text right)
{
    int order =
        memcmp(left.data, right.data, left.length < right.length ? left.length : right.length);
    if (order == 0)
        order = (left.length > right.length) - (left.length < right.length);
    return (Word)((order > 0) - (order < 0));
}

/* Numbers as text. */

static Text numeral(Numeral *space, Word number)
{
    int length = snprintf(space->digits, sizeof space->digits, "%" PRId32, (int32_t)number);
    return text_of(space->digits, (size_t)length);
}

static bool is_digit(Word code)
{
    return code >= '0' && code <= '9';
}

/* A magnitude that is already out of range stops growing, so it never overflows. */
static uint64_t append_digit(uint64_t magnitude, Word digit)
{
    return magnitude > UINT32_MAX ? magnitude : magnitude * 10 + (digit - '0');
}

static bool give_sign(uint64_t magnitude, bool negative, Word *number)
{
    if (magnitude > (uint64_t)INT32_MAX + negative)
        return false;
    *number = negative ? 0 - (Word)magnitude : (Word)magnitude;
    return true;
}

/* Leaves *number alone on failure. */
static bool parse_int(Text text, Word *number)
{
    bool negative = text.length > 0 && element_of(text, 0) == '-';
    uint64_t magnitude = 0;
    for (Word i = negative; i < text.length; i++) {
        if (!is_digit(element_of(text, i)))
            return false;
        magnitude = append_digit(magnitude, element_of(text, i));
    }
    return text.length > negative && give_sign(magnitude, negative, number);
}

static Word parse_or(Text text, Word fallback)
{
    parse_int(text, &fallback);
    return fallback;
}

static Word parse_to_tuple(Machine *machine, Text text)
{
    Word number = 0;
    bool parsed = parse_int(text, &number);
    Word tuple = allocate(machine, OBJECT_RECORD, 2 * WORD_SIZE);
    memory_set(machine->memory, tuple, number);
    memory_set(machine->memory, tuple + WORD_SIZE, parsed);
    return tuple;
}

/* Input and output. */

static void put(Machine *machine, uint8_t byte)
{
    if (!machine->transcript)
        console_put(machine->console, byte);
    else if (machine->transcript->length < LONGEST_TRANSCRIPT)
        out_char(machine->transcript, (char)byte);
    else
        stop_on_long_output(machine);
}

static Word print(Machine *machine, Text text, const char *ending)
{
    for (Word i = 0; i < text.length; i++)
        put(machine, (uint8_t)element_of(text, i));
    if (*ending)
        put(machine, (uint8_t)*ending);
    return 0;
}

static Word read_character(Machine *machine)
{
    int byte = console_get(machine->console);
    return byte == END_OF_INPUT ? machine->empty_string : machine->characters[byte];
}

static Word read_line(Machine *machine, ObjectKind kind)
{
    Out *line = &machine->line;
    line->length = 0;
    int byte = 0;
    while ((byte = console_get(machine->console)) != END_OF_INPUT && byte != '\n') {
        if (line->length > machine->memory->heap_limit / 2)
            stop_without_position(machine, MESSAGE_MEMORY);
        out_char(line, (char)byte);
    }
    if (byte == '\n' && line->length > 0 && line->data[line->length - 1] == '\r')
        line->length--;
    return new_text(machine, kind, text_of(line->data, line->length));
}

static Word read_int(Machine *machine)
{
    Console *console = machine->console;
    console_skip_blanks(console);
    int sign = console_peek_character(console);
    if (sign == END_OF_INPUT && console->failure)
        stop_without_position(machine, console->failure);
    if (sign == END_OF_INPUT)
        stop_on_error(machine, MESSAGE_READ_END);
    if (sign == '+' || sign == '-')
        console_get_character(console);
    bool has_digits = is_digit((Word)console_peek_character(console));
    uint64_t magnitude = 0;
    while (is_digit((Word)console_peek_character(console)))
        magnitude = append_digit(magnitude, (Word)console_get_character(console));
    int after = console_peek_character(console);
    if (!has_digits || !(after == END_OF_INPUT || is_space(after)))
        stop_on_error(machine, MESSAGE_READ_JUNK);
    Word number = 0;
    if (!give_sign(magnitude, sign == '-', &number))
        stop_on_error(machine, MESSAGE_READ_RANGE);
    return number;
}

#define INT(index) ((int32_t)word[index])
#define STRING(index) object_text(machine, OBJECT_STRING, word[index])
#define ARRAY(index) object_text(machine, OBJECT_ARRAY, word[index])
#define NUMERAL(index) numeral(&(Numeral){0}, word[index])

static Word perform(Machine *machine, RoutineId id, const Word *word)
{
    Console *console = machine->console;
    // clang-format off
    switch (id) {
    case ROUTINE_NEW_RECORD:       return allocate(machine, OBJECT_RECORD, word[0]);
    case ROUTINE_NEW_MIXED_RECORD: return new_mixed_record(machine, word[0], word[1]);
    case ROUTINE_NEW_ARRAY:        return new_array(machine, word[0], word[1]);
    case ROUTINE_NEW_INT_ARRAY:    return new_int_array(machine, word[0], word[1]);
    case ROUTINE_JOIN_ARRAYS:      return join(machine, OBJECT_ARRAY, word[0], word[1]);
    case ROUTINE_ARRAY_OF_STRING:  return new_text(machine, OBJECT_ARRAY, STRING(0));
    case ROUTINE_INDEX_ERROR:      stop_on_error(machine, MESSAGE_INDEX, INT(0), INT(1));
    case ROUTINE_NIL_ERROR:        stop_on_error(machine, MESSAGE_NIL);
    case ROUTINE_DIVISION_ERROR:   stop_on_error(machine, MESSAGE_DIVISION);
    case ROUTINE_SIZE_ERROR:       size_error(machine, word[0]);
    case ROUTINE_STACK_ERROR:      stop_without_position(machine, MESSAGE_STACK);
    case ROUTINE_ASSERT:           if (!word[0]) stop_on_error(machine, MESSAGE_ASSERT); return 0;
    case ROUTINE_SIZE:             return STRING(0).length;
    case ROUTINE_ORD:              return first_character(STRING(0));
    case ROUTINE_CHR:              return character(machine, word[0]);
    case ROUTINE_SUBSTRING:        return substring(machine, STRING(0), word[1], word[2]);
    case ROUTINE_APPEND:           return append(machine, word[0], word[1], word[2]);
    case ROUTINE_CONCAT:           return join(machine, OBJECT_STRING, word[0], word[1]);
    case ROUTINE_STRING_EQUAL:     return compare(STRING(0), STRING(1)) == 0;
    case ROUTINE_STRING_COMPARE:   return compare(STRING(0), STRING(1));
    case ROUTINE_INT_TO_STRING:    return new_text(machine, OBJECT_STRING, NUMERAL(0));
    case ROUTINE_STRING_TO_INT:    return parse_or(STRING(0), word[1]);
    case ROUTINE_INT_TO_ARRAY:     return new_text(machine, OBJECT_ARRAY, NUMERAL(0));
    case ROUTINE_ARRAY_TO_INT:     return parse_to_tuple(machine, ARRAY(0));
    case ROUTINE_NOT:              return word[0] == 0;
    case ROUTINE_PRINT:            return print(machine, STRING(0), "");
    case ROUTINE_PRINT_INT:        return print(machine, NUMERAL(0), "");
    case ROUTINE_PRINT_INT_LINE:   return print(machine, NUMERAL(0), "\n");
    case ROUTINE_PRINT_BYTE:       put(machine, (uint8_t)word[0]); return 0;
    case ROUTINE_PRINT_ARRAY:      return print(machine, ARRAY(0), "");
    case ROUTINE_PRINT_ARRAY_LINE: return print(machine, ARRAY(0), "\n");
    case ROUTINE_FLUSH:            console_flush(console); return 0;
    case ROUTINE_READ_CHAR:        return read_character(machine);
    case ROUTINE_READ_BYTE:        return (Word)console_get(console);
    case ROUTINE_READ_LINE:        return read_line(machine, OBJECT_STRING);
    case ROUTINE_READ_ARRAY_LINE:  return read_line(machine, OBJECT_ARRAY);
    case ROUTINE_READ_INT:         return read_int(machine);
    case ROUTINE_AT_END:           return console_peek(console) == END_OF_INPUT;
    case ROUTINE_ARGUMENTS:        return program_arguments(machine, OBJECT_STRING);
    case ROUTINE_ARGUMENT_ARRAYS:  return program_arguments(machine, OBJECT_ARRAY);
    case ROUTINE_EXIT:             stop_with_status(machine, (uint8_t)word[0]);
    }
    // clang-format on
    UNREACHABLE();
}

Word host_call(Machine *machine, RoutineId id, const Word *arguments)
{
    Word result = perform(machine, id, arguments);
    if (machine->console->failure)
        stop_without_position(machine, machine->console->failure);
    return result;
}
