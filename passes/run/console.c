#include "console.h"

#include "base/descriptor.h"
#include "runtime/messages.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { WIDE_MARK = 0xFEFF, NOT_A_CHARACTER = 0xFFFF };

void console_put(Console *console, uint8_t byte)
{
    if (console->written == CONSOLE_BUFFER)
        console_flush(console);
    console->outgoing[console->written++] = byte;
}

void console_flush(Console *console)
{
    if (!console->failure && !descriptor_write(STDOUT_FILENO, console->outgoing, console->written))
        console->failure = errno == ENOSPC  ? MESSAGE_OUTPUT_FULL
                           : errno == EPIPE ? MESSAGE_OUTPUT_CLOSED
                                            : MESSAGE_OUTPUT;
    console->written = 0;
}

static void fill(Console *console)
{
    console_flush(console);
    console->filled -= console->read;
    memmove(console->incoming, console->incoming + console->read, console->filled);
    console->read = 0;
    ssize_t count = descriptor_read(console->input, console->incoming + console->filled,
                                    CONSOLE_BUFFER - console->filled);
    if (count < 0)
        console->failure = MESSAGE_INPUT;
    if (count <= 0)
        console->input = END_OF_INPUT;
    else
        console->filled += (size_t)count;
}

/* The byte `ahead` places after the next one. */
static int peek(Console *console, size_t ahead)
{
    while (console->read + ahead >= console->filled && console->input != END_OF_INPUT)
        fill(console);
    size_t at = console->read + ahead;
    return at < console->filled ? console->incoming[at] : END_OF_INPUT;
}

int console_peek(Console *console)
{
    return peek(console, 0);
}

int console_get(Console *console)
{
    int byte = console_peek(console);
    if (byte != END_OF_INPUT)
        console->read++;
    return byte;
}

int console_peek_character(Console *console)
{
    int first = peek(console, 0);
    if (console->encoding == BYTES || first == END_OF_INPUT)
        return first;
    int second = peek(console, 1);
    if (second == END_OF_INPUT)
        return NOT_A_CHARACTER;
    return console->encoding == UTF16_BIG ? first << 8 | second : second << 8 | first;
}

int console_get_character(Console *console)
{
    int character = console_peek_character(console);
    console_get(console);
    if (console->encoding != BYTES)
        console_get(console);
    return character;
}

bool is_space(int character)
{
    return character == ' ' || (character >= '\t' && character <= '\r');
}

static bool is_ahead(Console *console, const char *mark)
{
    for (size_t i = 0; mark[i]; i++)
        if (peek(console, i) != (uint8_t)mark[i])
            return false;
    return console->encoding == BYTES;
}

void console_skip_blanks(Console *console)
{
    for (;;) {
        int next = console_peek_character(console);
        if (is_space(next) || next == WIDE_MARK)
            console_get_character(console);
        else if (is_ahead(console, "\xEF\xBB\xBF"))
            console->read += 3;
        else if (is_ahead(console, "\xFF\xFE"))
            console->encoding = UTF16_LITTLE;
        else if (is_ahead(console, "\xFE\xFF"))
            console->encoding = UTF16_BIG;
        else
            return;
    }
}
