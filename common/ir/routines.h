/* The runtime's routines: what IR may call without defining it. Every label that starts with
 * "sdt_" is reserved for them, except sdt_main and sdt_init.
 *
 * Strings and arrays are addresses of their first element, with the length in the word before.
 * A "text array" is Iota9's int[], a byte in each cell. No routine keeps or changes memory that
 * the program can already reach. One that fails reports the position of its CALL.
 *
 * sdt_append is sdt_concat, but `owned` may promise that the string is itself a result of
 * sdt_append and will never be used again. It is then extended in place. */
#ifndef SDT_IR_ROUTINES_H
#define SDT_IR_ROUTINES_H

#include "base/name.h"

#include <stdbool.h>

typedef enum {
    GIVES_VALUE = 1,
    DOES_IO = 2,
    MAY_FAIL = 4,     /* with an error other than exhausted memory */
    ALLOCATES = 8,    /* the result may be a new object */
    READS_CELLS = 16, /* of its array arguments */
    NEVER_RETURNS = 32,
} RoutineTrait;

/* X(ID, name after "sdt_", number of arguments, traits) */
#define ROUTINES(X)                                                                                \
    /* Allocation. The collector skips int arrays, and the fields that a mixed record marks. */    \
    X(NEW_RECORD, new_record, 1, GIVES_VALUE | ALLOCATES) /* (bytes): zeroed, always distinct */   \
    X(NEW_MIXED_RECORD, new_mixed_record, 2, GIVES_VALUE | ALLOCATES) /* (bytes, int fields) */    \
    X(NEW_ARRAY, new_array, 2, GIVES_VALUE | ALLOCATES | MAY_FAIL)    /* (length, value) */        \
    X(NEW_INT_ARRAY, new_int_array, 2, GIVES_VALUE | ALLOCATES | MAY_FAIL)                         \
    X(JOIN_ARRAYS, join_arrays, 2, GIVES_VALUE | ALLOCATES | READS_CELLS)                          \
    X(ARRAY_OF_STRING, array_of_string, 1, GIVES_VALUE | ALLOCATES)                                \
    /* Failed checks. */                                                                           \
    X(INDEX_ERROR, index_error, 2, MAY_FAIL | NEVER_RETURNS) /* (index, length) */                 \
    X(NIL_ERROR, nil_error, 0, MAY_FAIL | NEVER_RETURNS)                                           \
    X(DIVISION_ERROR, division_error, 0, MAY_FAIL | NEVER_RETURNS)                                 \
    X(SIZE_ERROR, size_error, 1, MAY_FAIL | NEVER_RETURNS) /* (size), negative or S's 0 */         \
    X(STACK_ERROR, stack_error, 0, MAY_FAIL | NEVER_RETURNS)                                       \
    X(ASSERT, assert, 1, MAY_FAIL)                                                                 \
    /* Strings. */                                                                                 \
    X(SIZE, size, 1, GIVES_VALUE)                                                                  \
    X(ORD, ord, 1, GIVES_VALUE)                                                                    \
    X(CHR, chr, 1, GIVES_VALUE | MAY_FAIL)                                                         \
    X(SUBSTRING, substring, 3, GIVES_VALUE | ALLOCATES | MAY_FAIL) /* (string, first, count) */    \
    X(CONCAT, concat, 2, GIVES_VALUE | ALLOCATES)                                                  \
    X(APPEND, append, 3, GIVES_VALUE | ALLOCATES)     /* (string, suffix, owned) */                \
    X(STRING_EQUAL, string_equal, 2, GIVES_VALUE)     /* 1 or 0 */                                 \
    X(STRING_COMPARE, string_compare, 2, GIVES_VALUE) /* -1, 0 or 1 */                             \
    /* Numbers as text: an optional '-' and decimal digits, within 32 bits, and nothing else. */   \
    X(INT_TO_STRING, int_to_string, 1, GIVES_VALUE | ALLOCATES)                                    \
    X(STRING_TO_INT, string_to_int, 2, GIVES_VALUE)           /* (string, fallback) */             \
    X(INT_TO_ARRAY, int_to_array, 1, GIVES_VALUE | ALLOCATES) /* a text array */                   \
    X(ARRAY_TO_INT, array_to_int, 1, GIVES_VALUE | ALLOCATES | READS_CELLS) /* (int, bool) */      \
    X(NOT, not, 1, GIVES_VALUE)                                                                    \
    /* Output. Of an int that stands for a character, the low byte is written. */                  \
    X(PRINT, print, 1, DOES_IO)                                                                    \
    X(PRINT_INT, print_int, 1, DOES_IO)                                                            \
    X(PRINT_INT_LINE, print_int_line, 1, DOES_IO)                                                  \
    X(PRINT_BYTE, print_byte, 1, DOES_IO)                                                          \
    X(PRINT_ARRAY, print_array, 1, DOES_IO | READS_CELLS)                                          \
    X(PRINT_ARRAY_LINE, print_array_line, 1, DOES_IO | READS_CELLS)                                \
    X(FLUSH, flush, 0, DOES_IO)                                                                    \
    /* Input. A line comes without its LF or CRLF, and is empty at the end of input. */            \
    X(READ_CHAR, read_char, 0, GIVES_VALUE | DOES_IO) /* a string, "" at the end */                \
    X(READ_BYTE, read_byte, 0, GIVES_VALUE | DOES_IO) /* -1 at the end */                          \
    X(READ_LINE, read_line, 0, GIVES_VALUE | DOES_IO | ALLOCATES)                                  \
    X(READ_ARRAY_LINE, read_array_line, 0, GIVES_VALUE | DOES_IO | ALLOCATES)                      \
    X(READ_INT, read_int, 0, GIVES_VALUE | DOES_IO | MAY_FAIL)                                     \
    X(AT_END, at_end, 0, GIVES_VALUE | DOES_IO)                                                    \
    /* The process. The arguments start with the program's name. */                                \
    X(ARGUMENTS, arguments, 0, GIVES_VALUE | ALLOCATES)             /* an array of strings */      \
    X(ARGUMENT_ARRAYS, argument_arrays, 0, GIVES_VALUE | ALLOCATES) /* of text arrays */           \
    X(EXIT, exit, 1, DOES_IO | NEVER_RETURNS)

typedef enum {
#define X(id, name, arity, traits) ROUTINE_##id,
    ROUTINES(X)
#undef X
} RoutineId;

enum { ROUTINE_COUNT = ROUTINE_EXIT + 1 };

typedef struct {
    RoutineId id;
    const char *label;
    int arity;
    unsigned traits;
} Routine;

extern const Routine routines[ROUTINE_COUNT];

const Routine *routine_named(const Name *label); /* NULL if there is none */
const Name *routine_label(RoutineId id);
bool has_runtime_prefix(const Name *label);
bool label_is_reserved(const Name *label); /* all those but sdt_main and sdt_init */

#endif
