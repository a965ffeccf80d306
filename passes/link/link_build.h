/* The making of one executable: its temporary files, and the commands that are run for it. */
#ifndef SDT_LINK_LINK_BUILD_H
#define SDT_LINK_LINK_BUILD_H

#include "link.h"

typedef struct {
    const Link *link;
    const char *folder;
    const char *object; /* the program's, as a word of shell */
    const char *log;
} Build;

const char *setting(const char *variable); /* from the environment; empty if it is not set */
bool is_library_option(const char *input); /* -l or -L */

/* A file as a word of shell that no program takes for an option. */
const char *file_word(const Link *link, const char *path);

/* Writes a temporary file, and gives it as such a word. */
const char *temporary_file(const Build *build, const char *name, const char *text);

/* The start of a line that compiles or links C. */
const char *c_command(const Link *link);

/* Runs a line of shell and gives its status. What it prints is kept until the next one is run. */
int run_line(const Build *build, const char *format, ...) __attribute__((format(printf, 2, 3)));
const char *last_output(const Build *build);
bool show_messages(const Build *build, int status); /* true if the status is 0 */

/* `renames` has a line "OLD NEW" for each symbol. */
int rename_symbols(const Build *build, const char *renames, const char *from, const char *to);

#endif
