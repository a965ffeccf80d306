/* Runs a tool inside the fuzzer's process, as if in a fresh process of its own. */
#ifndef SDT_FUZZ_HOST_H
#define SDT_FUZZ_HOST_H

#include <stddef.h>

typedef struct {
    char *data; /* from malloc, with a NUL after the last byte */
    size_t length;
} Text;

typedef struct {
    int status;
    Text output, messages;
} Outcome;

typedef int Main(int argc, char **argv);

/* `command` is the words of the command line, separated by spaces. */
Outcome host_run(Main *tool, const char *command, Text input);
void host_set_file(Text text); /* what any named file holds; no text brings back the default */
void outcome_free(Outcome *outcome);

#endif
