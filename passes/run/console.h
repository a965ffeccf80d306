/* The running program's standard input and output. A failure is remembered, not reported, since it
 * is the program's run-time error and not the tool's. */
#ifndef SDT_RUN_CONSOLE_H
#define SDT_RUN_CONSOLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { CONSOLE_BUFFER = 64 << 10, END_OF_INPUT = -1 };

typedef struct {
    int input;           /* a file descriptor, or END_OF_INPUT once there is no more */
    const char *failure; /* the text of the run-time error */
    size_t read, filled, written;
    enum { BYTES, UTF16_LITTLE, UTF16_BIG } encoding; /* of numbers */
    uint8_t incoming[CONSOLE_BUFFER], outgoing[CONSOLE_BUFFER];
} Console;

void console_put(Console *console, uint8_t byte);
void console_flush(Console *console);

/* Both give a byte or END_OF_INPUT, and flush the output before they wait. */
int console_peek(Console *console);
int console_get(Console *console);

/* Numbers are read by the character, which after a UTF-16 mark is two bytes. */
int console_peek_character(Console *console);
int console_get_character(Console *console);
void console_skip_blanks(Console *console); /* white space and byte-order marks */
bool is_space(int character);

#endif
