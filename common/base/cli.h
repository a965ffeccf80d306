/* The command line that every tool shares: options from a table, --help and --version. */
#ifndef SDT_BASE_CLI_H
#define SDT_BASE_CLI_H

#include "base/arena.h"

#include <stdbool.h>

/* One of `flag`, `text`, `number` and `choice` says where the option's value goes. A value is
 * written --name=VALUE or --name VALUE. */
typedef struct {
    const char *name;  /* with its dashes: "--target", "-g" */
    const char *value; /* how --help spells a text or a number: "FILE", "N" */
    const char *help;
    bool *flag;
    const char **text;
    long long *number;          /* never negative */
    int *choice;                /* an index into `choices` */
    const char *const *choices; /* ends with NULL */
} Option;

typedef struct {
    const char *name;
    const char *operands; /* for the usage line; NULL means "[FILE]", "" means none */
    const char *summary;  /* one line, then any further paragraphs */
    const char *example;
    const Option *options; /* ends with a zeroed row; may be NULL */
    bool passes_arguments; /* words after "--" go to a program, in place of being operands */
} Tool;

typedef struct {
    const char *file; /* NULL for stdin, also written "-" */
    char **arguments; /* see passes_arguments */
    int argument_count;
} Operands;

/* The first call of every main. Exits after --help, --version or a usage error. */
Operands cli_parse(const Tool *tool, int argc, char **argv);

#endif
