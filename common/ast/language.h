/* What differs between the source languages, beyond their grammars and libraries. */
#ifndef SDT_AST_LANGUAGE_H
#define SDT_AST_LANGUAGE_H

#include <stdbool.h>

typedef enum { LANGUAGE_TIGER, LANGUAGE_IOTA9, LANGUAGE_IOTA, LANGUAGE_S, LANGUAGE_T } LanguageId;

enum { LANGUAGE_COUNT = LANGUAGE_T + 1 };

typedef struct {
    LanguageId id;
    const char *name;            /* in documents and --lang */
    const char *title;           /* in messages */
    const char *extension;       /* with its dot */
    bool has_bool;               /* truth values are bool; otherwise int */
    bool strings_are_arrays;     /* a string literal makes a fresh int array */
    bool statements_have_values; /* blocks and two-armed ifs yield a value */
    bool assignment_has_value;
    bool no_scopes;         /* a name means one variable in the whole program */
    bool empty_arrays_fail; /* allocating 0 cells is a run-time error */
    bool exports_functions; /* each function is a C function of the same name */
    bool main_gives_status; /* main's result is the exit status */
} Language;

extern const Language languages[LANGUAGE_COUNT];

/* Both give NULL if there is none. */
const Language *language_named(const char *name);
const Language *language_of_file(const char *path);

#endif
