#include "console.h"

#include "runtime/messages.h"

#include <errno.h>
#include <unistd.h>

void console_put(Console *console, uint8_t byte)
{
    if (console->written == CONSOLE_BUFFER)
        console_flush(console);
    console->outgoing[console->written++] = byte;
}

void console_flush(Console *console)
{
    for (size_t done = 0; done < console->written && !console->failure;) {
        ssize_t count = write(STDOUT_FILENO, console->outgoing + done, console->written - done);
        if (count >= 0)
            done += (size_t)count;
        else if (errno != EINTR)
            console->failure = errno == ENOSPC  ? MESSAGE_OUTPUT_FULL
                               : errno == EPIPE ? MESSAGE_OUTPUT_CLOSED
                                                : MESSAGE_OUTPUT;
    }
    console->written = 0;
}

static void fill(Console *console)
{
    console_flush(console);
    ssize_t count = 0;
    do
        count = read(console->input, console->incoming, CONSOLE_BUFFER);
    while (count < 0 && errno == EINTR);
    if (count < 0)
        console->failure = MESSAGE_INPUT;
    if (count <= 0)
        console->input = END_OF_INPUT;
    console->read = 0;
    console->filled = count > 0 ? (size_t)count : 0;
}

int console_peek(Console *console)
{
    if (console->read == console->filled && console->input != END_OF_INPUT)
        fill(console);
    return console->read < console->filled ? console->incoming[console->read] : END_OF_INPUT;
}

int console_get(Console *console)
{
    int byte = console_peek(console);
    if (byte != END_OF_INPUT)
        console->read++;
    return byte;
}
