/* The topics of a compiler course. They name the folders of the built-in suite, and --without
 * leaves some out. */
#ifndef SDT_TOPICS_TOPICS_H
#define SDT_TOPICS_TOPICS_H

#include <stdint.h>

typedef enum {
    /* Literals, + - *, variables, sequences, if, comparing ints, printing a number or a literal. */
    TOPIC_BASICS,
    TOPIC_DIVISION,
    TOPIC_LOGIC, /* and, or, not */
    TOPIC_WHILE, /* and do; in IR, a jump backwards */
    TOPIC_FOR,
    TOPIC_BREAK,
    TOPIC_FUNCTIONS, /* other than main */
    TOPIC_RECURSION,
    TOPIC_NESTING,   /* a function uses a variable of an outer one, or of Tiger's main program */
    TOPIC_ARGUMENTS, /* more than FEW_ARGUMENTS */
    TOPIC_STRINGS,   /* anything beyond printing a literal */
    TOPIC_ESCAPES,   /* other than \n; in IR, a byte that would need one */
    TOPIC_COMMENTS,
    TOPIC_ARRAYS,
    TOPIC_RECORDS,
    TOPIC_TUPLES,
    TOPIC_GLOBALS, /* a module's variables, and IR's global fragments */
    TOPIC_TYPES,   /* Tiger's aliases, annotated variables and recursive types */
    TOPIC_SCOPES,  /* hidden names */
    TOPIC_ORDER,   /* a side effect in an operand, beside one that is not a literal; any ESEQ */
    TOPIC_INPUT,
    TOPIC_EXIT, /* and flush */
    TOPIC_OVERFLOW,
    TOPIC_CHECKS, /* run-time errors */
    TOPIC_ERRORS, /* wrong programs */

    /* Only in IR. */
    TOPIC_BITS, /* AND, OR, XOR and shifts */
    TOPIC_UNSIGNED,
    TOPIC_MEMORY,
    TOPIC_FRAMES,
    TOPIC_JUMPS,     /* computed jumps, tables, indirect calls */
    TOPIC_REGISTERS, /* very many live values */
} Topic;

enum { TOPIC_COUNT = TOPIC_REGISTERS + 1, FEW_ARGUMENTS = 4 };

typedef uint64_t TopicSet;
#define TOPIC_BIT(topic) ((TopicSet)1 << (topic))
#define TOPIC(NAME) TOPIC_BIT(TOPIC_##NAME)

extern const char *const topic_names[]; /* ends with NULL */

/* The topics to leave out, with commas between; NULL or "" gives none. An unknown name, or basics,
 * ends the tool with status 2. */
TopicSet topics_parse(const char *list);

/* What a valid ast, typed, ir or canon document uses: always basics, and never overflow, checks,
 * errors or registers, which its text does not show. */
TopicSet topics_of_document(const char *path);

#endif
