/* What the generator may use in each language. Rules ask for features, never for a language. */
#ifndef SDT_GEN_DIALECT_H
#define SDT_GEN_DIALECT_H

#include "ast/language.h"
#include "topics/topics.h"

typedef enum {
    FUNCTIONS = 1 << 0,
    LET = 1 << 1,          /* declarations stand in a let: functions nest, types have names */
    MODULES = 1 << 2,      /* the program is a module with a main */
    VALUE_BLOCKS = 1 << 3, /* a block or an if is an expression */
    VALUE_ASSIGNMENT = 1 << 4,
    BOOLS = 1 << 5,
    INT_TRUTH = 1 << 6, /* any int is a truth value, and the other way round */
    STRINGS = 1 << 7,
    STRING_ORDER = 1 << 8, /* strings compare by content */
    RECORDS = 1 << 9,
    LISTS = 1 << 10,        /* tuples, array literals, joined arrays and juxtaposition */
    SIZED_TYPES = 1 << 11,  /* declaring int[n] allocates */
    ARRAY_VALUES = 1 << 12, /* arrays nest, compare, and can have a computed size */
    LENGTH = 1 << 13,
    MODULO = 1 << 14,
    NOT_EQUAL = 1 << 15,
    SHORT_CIRCUIT = 1 << 16,
    FOR = 1 << 17,
    DO = 1 << 18,
    BREAK = 1 << 19,
    RETURN = 1 << 20,
    SUBSTRINGS = 1 << 21, /* Tiger's substring, chr and ord */
    ASSERT = 1 << 22,
    EXIT = 1 << 23, /* and flush */

    /* These follow from the others, and from the topics that are left out. */
    LOOPS = 1 << 24,
    LINKS = 1 << 25,   /* a record has a field `next` */
    SHARING = 1 << 26, /* a function may use variables from outside it */

    /* Not of a language but of the moment. */
    ROOM = 1 << 27,    /* the program may still grow deeper and slower here */
    EFFECTS = 1 << 28, /* this is not a pure function */
} Feature;

typedef struct {
    const char *module, *name; /* a NULL name imports the whole module */
} Import;

enum { MAX_IMPORTS = 8 };

typedef struct {
    unsigned features;
    /* Library functions. NULL where the language has an operator instead, or nothing. */
    const char *print_int, *print_string, *int_to_string, *string_to_int;
    const char *string_length, *concatenate, *negate_truth, *read_byte, *read_text;
    Import imports[MAX_IMPORTS];
} Dialect;

const Dialect *dialect_of(const Language *language);
unsigned features_without(const Dialect *dialect, TopicSet without);

#endif
