#include "base/input.h"

#include "base/arena.h"
#include "base/descriptor.h"
#include "base/fail.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { READ_SIZE = 256 << 10 };

Input input_open(const char *path, const char *what)
{
    if (!path && isatty(STDIN_FILENO))
        fprintf(stderr, "%s: waiting for %s on standard input (Ctrl-D ends it; see --help)\n",
                tool_name(), what);
    int descriptor = path ? open(path, O_RDONLY) : STDIN_FILENO;
    if (descriptor < 0)
        fail("cannot open %s: %s", path, strerror(errno));
    return (Input){.name = path ? path : "<stdin>", .descriptor = descriptor};
}

bool input_fill(Input *input)
{
    if (input->ended)
        return false;
    if (input->capacity - input->length < READ_SIZE + INPUT_PADDING) {
        input->capacity += input->capacity / 2 + READ_SIZE + INPUT_PADDING;
        input->data = resize_or_fail(input->data, input->capacity);
    }
    ssize_t got = descriptor_read(input->descriptor, input->data + input->length, READ_SIZE);
    if (got < 0)
        fail("cannot read %s: %s", input->name, strerror(errno));
    input->length += (size_t)got;
    memset(input->data + input->length, 0, INPUT_PADDING);
    input->ended = got == 0;
    return got > 0;
}

void input_discard(Input *input, size_t count)
{
    input->length -= count;
    if (count > 0)
        memmove(input->data, input->data + count, input->length + INPUT_PADDING);
}

void input_close(Input *input)
{
    if (input->descriptor != STDIN_FILENO)
        close(input->descriptor);
    free(input->data);
    *input = (Input){.name = input->name, .ended = true};
}
