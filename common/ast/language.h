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
    bool has_modules;       /* the root is a module, and a library function needs a `use` */
    bool declares_types;    /* each declared array or record is a new type; else by structure */
    bool has_strings;       /* `string` is a type */
    bool string_operators;  /* strings can be indexed, and joined with + */
    bool has_tuples;
    bool compares_arrays; /* by identity */
    bool forbids_waste;   /* loop bodies, procedures and one-armed ifs must yield no value */
    const char *array_prefix, *array_suffix; /* around the element, in an array type's spelling */
} Language;

extern const Language languages[LANGUAGE_COUNT];

/* The choices for --lang, by id and with NULL after them: the languages up to `last`. */
typedef struct {
    const char *names[LANGUAGE_COUNT + 1];
} LanguageNames;

LanguageNames language_names(LanguageId last);

/* Both give NULL if there is none. */
const Language *language_named(const char *name);
const Language *language_of_file(const char *path);

#endif
