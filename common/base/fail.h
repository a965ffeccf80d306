/* Exit statuses, and the way out for failures that are not the source program's fault. */
#ifndef SDT_BASE_FAIL_H
#define SDT_BASE_FAIL_H

#include <stdarg.h>
#include <stdbool.h>

typedef enum {
    STATUS_OK = 0,
    STATUS_WRONG_PROGRAM = 1, /* for sdt-verify: a fault was found */
    STATUS_FAILURE = 2,       /* bad usage, input or output failed, or a bad document */
} Status;

/* Called once, before any message; it also makes stderr ready for them. */
void set_tool_name(const char *name);
const char *tool_name(void);

/* Prints "TOOL: message". */
void report_as_tool(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

/* The same, and exits with STATUS_FAILURE. */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Ends a `switch` that covers every kind, or a path that verified input cannot take. */
#define UNREACHABLE() fail("internal error at %s:%d", __FILE__, __LINE__)

/* True on a terminal, or with CLICOLOR_FORCE (how a driver that holds messages back asks for
 * colour); never with NO_COLOR. */
bool has_colour(int descriptor);
bool stderr_has_colour(void);

#define BOLD "\033[1m"
#define RED "\033[1;31m"
#define GREEN "\033[1;32m"
#define MAGENTA "\033[1;35m"
#define CYAN "\033[1;36m"
#define PLAIN "\033[0m"

#endif
