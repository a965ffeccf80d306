/* A file or stdin, read into one growing buffer as far as the reader asks. */
#ifndef SDT_BASE_INPUT_H
#define SDT_BASE_INPUT_H

#include <stdbool.h>
#include <stddef.h>

enum { INPUT_PADDING = 32 }; /* NULs after the text, so that it can be compared by words */

typedef struct {
    const char *name; /* the path, or "<stdin>" */
    int descriptor;
    char *data; /* moves as it grows */
    size_t length, capacity;
    bool ended;
} Input;

/* A NULL path means stdin. A failure to open or read ends the tool with status 2.
 * If stdin is a terminal, the user is told that the tool waits for `what`: "an ir document". */
Input input_open(const char *path, const char *what);

/* Reads some more; false at the end of the input. */
bool input_fill(Input *input);

/* Drops the first `count` bytes of the buffer. */
void input_discard(Input *input, size_t count);
void input_close(Input *input);

#endif
