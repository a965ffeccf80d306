/* Lines of shell: those that users give, and those that are shown to them. */
#ifndef SDT_PROCESS_SHELL_H
#define SDT_PROCESS_SHELL_H

#include "base/arena.h"

#include <stdbool.h>

/* The command with the value of the environment variable in place of each {}. If it does not say
 * where that goes, and `appends` is true, it gets it as a last argument. */
const char *shell_script(Arena *arena, const char *command, const char *variable, bool appends);

/* The words of a job that runs the line. One that only names a program on PATH and plain arguments
 * is spared the time that a shell takes to start. */
const char *const *shell_words(Arena *arena, const char *line);

/* The word as one would type it. */
const char *shell_quote(Arena *arena, const char *word);

#endif
