/* sdt-blame's command line. */
#ifndef SDT_BLAME_REQUEST_H
#define SDT_BLAME_REQUEST_H

#include "base/cli.h"

typedef enum { FORMAT_TEXT, FORMAT_TAP, FORMAT_JSON } Format;

/* Differences that a whole compiler may be forgiven. */
typedef enum { WAIVE_NEWLINE = 1, WAIVE_CRLF = 2, WAIVE_STATUS = 4 } Waiver;

enum { NOT_GIVEN = -1 };

typedef struct {
    const char *operand; /* the program, or the folder of a suite */
    bool suite;
    long long hunt, seed, size; /* or NOT_GIVEN */
    long long jobs;
    const char *output, *keep, *without;
    int format;
    bool same_tree;

    const char *compiler, *execute;
    bool full_rules;
    unsigned waived;

    /* sdtc is given the options that shape the pipeline, and checks them. */
    Words pipeline;
    const char *target, *level, *language, *prelude, *timeout;

    Words arguments; /* the program's */
    Words words;     /* the whole command line */

    const char *test_of; /* see shrink.h */
} Request;

Request parse_request(Arena *arena, int argc, char **argv);
bool has_commands(const Request *request); /* in place of a pass, or after one */

#endif
