#include "dialect.h"

enum {
    ALL_BUT_S = FUNCTIONS | STRINGS | ARRAY_VALUES | NOT_EQUAL | SHORT_CIRCUIT,
    BOTH_IOTAS = ALL_BUT_S | MODULES | BOOLS | LENGTH | MODULO | RETURN,
};

static const Dialect dialects[] = {
    [LANGUAGE_TIGER] =
        {
            ALL_BUT_S | LET | VALUE_BLOCKS | INT_TRUTH | STRING_ORDER | RECORDS | FOR | BREAK |
                SUBSTRINGS,
            .print_int = "printi",
            .print_string = "print",
            .string_length = "size",
            .concatenate = "concat",
            .negate_truth = "not",
        },
    [LANGUAGE_IOTA9] =
        {
            BOTH_IOTAS | LISTS | SIZED_TYPES | BREAK | ASSERT,
            .print_string = "print",
            .int_to_string = "unparseInt",
            .string_to_int = "parseInt",
            .imports = {{"io"}, {"conv"}, {"assert"}},
        },
    [LANGUAGE_IOTA] =
        {
            BOTH_IOTAS | VALUE_BLOCKS | VALUE_ASSIGNMENT | STRING_ORDER,
            .print_int = "printi",
            .print_string = "print",
            .int_to_string = "itos",
            .string_to_int = "stoi",
            .imports = {{"io", "print"}, {"io", "printi"}, {"conv", "itos"}, {"conv", "stoi"}},
        },
    [LANGUAGE_S] = {INT_TRUTH | SIZED_TYPES | DO, .print_int = "print"},
};

const Dialect *dialect_of(const Language *language)
{
    return &dialects[language->id];
}
