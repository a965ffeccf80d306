/* The command line that every tool shares: options from a table, --help and --version. */
#ifndef SDT_BASE_CLI_H
#define SDT_BASE_CLI_H

#include "base/vec.h"

#include <stdbool.h>

typedef VEC(const char *) Words;

/* One of `flag`, `text`, `number` and `choice` says where the option's value goes, or `words`
 * collects the option for another program. A value is written --name=VALUE or --name VALUE, and
 * after one dash -nVALUE or -n VALUE. */
typedef struct {
    const char *name;  /* with its dashes: "--target", "-g" */
    const char *value; /* how --help spells a text or a number: "FILE", "N" */
    const char *help;  /* NULL hides an option that only the tools themselves give */
    bool *flag;
    const char **text;
    long long *number;          /* never negative */
    int *choice;                /* an index into `choices` */
    const char *const *choices; /* ends with NULL */
    Words *words;               /* gets it as one word with its value, each time that it is given */
    bool joined;                /* the value is never the next word: -O1 */
} Option;

typedef struct {
    const char *name;
    const char *operands; /* for the usage line; NULL means "[FILE]", "" means none */
    const char *summary;  /* one line, then any further paragraphs */
    const char *example;
    const Option *options; /* ends with a zeroed row; may be NULL */
    bool passes_arguments; /* words after "--" go to a program, in place of being operands */
    Words *files;          /* optional: gets any number of operands */
    Arena *arena;          /* for any Words */
} Tool;

typedef struct {
    const char *file; /* NULL for stdin, also written "-" */
    char **arguments; /* see passes_arguments */
    int argument_count;
} Operands;

/* The first call of every main. Exits after --help, --version or a usage error. */
Operands cli_parse(const Tool *tool, int argc, char **argv);

#endif
