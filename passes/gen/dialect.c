#include "dialect.h"

enum {
    ALL_BUT_S = FUNCTIONS | STRINGS | ARRAY_VALUES | NOT_EQUAL | SHORT_CIRCUIT,
    BOTH_IOTAS = ALL_BUT_S | MODULES | BOOLS | LENGTH | MODULO | RETURN,
};

static const Dialect dialects[] = {
    [LANGUAGE_TIGER] =
        {
            ALL_BUT_S | LET | VALUE_BLOCKS | INT_TRUTH | STRING_ORDER | RECORDS | FOR | BREAK |
                SUBSTRINGS | EXIT,
            .print_int = "printi",
            .print_string = "print",
            .string_length = "size",
            .concatenate = "concat",
            .negate_truth = "not",
            .read_text = "getchar",
        },
    [LANGUAGE_IOTA9] =
        {
            BOTH_IOTAS | LISTS | SIZED_TYPES | BREAK | ASSERT,
            .print_string = "print",
            .int_to_string = "unparseInt",
            .string_to_int = "parseInt",
            .read_byte = "getchar",
            .read_text = "readln",
            .imports = {{"io"}, {"conv"}, {"assert"}},
        },
    [LANGUAGE_IOTA] =
        {
            BOTH_IOTAS | VALUE_BLOCKS | VALUE_ASSIGNMENT | STRING_ORDER,
            .print_int = "printi",
            .print_string = "print",
            .int_to_string = "itos",
            .string_to_int = "stoi",
            .read_byte = "getc",
            .read_text = "readln",
            .imports = {{"io", "print"},
                        {"io", "printi"},
                        {"io", "getc"},
                        {"io", "readln"},
                        {"io", "eof"},
                        {"conv", "itos"},
                        {"conv", "stoi"}},
        },
    [LANGUAGE_S] = {INT_TRUTH | SIZED_TYPES | DO, .print_int = "print"},
};

const Dialect *dialect_of(const Language *language)
{
    return &dialects[language->id];
}

unsigned features_without(const Dialect *dialect, TopicSet without)
{
    const bool nests = dialect->features & LET;
    const unsigned costs[TOPIC_COUNT] = {
        [TOPIC_DIVISION] = MODULO,
        [TOPIC_WHILE] = DO,
        [TOPIC_FOR] = FOR,
        [TOPIC_BREAK] = BREAK,
        [TOPIC_FUNCTIONS] = FUNCTIONS,
        [TOPIC_NESTING] = nests ? SHARING : 0,
        [TOPIC_STRINGS] = STRINGS,
        [TOPIC_ARRAYS] = dialect->features & LISTS ? STRINGS : 0,
        [TOPIC_RECORDS] = RECORDS | LINKS,
        [TOPIC_GLOBALS] = nests ? 0 : SHARING,
        [TOPIC_TYPES] = LINKS,
    };
    unsigned features = dialect->features | SHARING | (dialect->features & RECORDS ? LINKS : 0);
    for (int topic = 0; topic < TOPIC_COUNT; topic++)
        if (without & TOPIC_BIT(topic))
            features &= ~costs[topic];
    bool loops = (features & FOR) || !(without & TOPIC(WHILE));
    return loops ? features | LOOPS : features & ~BREAK;
}
