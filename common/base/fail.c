#include "base/fail.h"

#include "base/descriptor.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *current_tool = "sdt";

void set_tool_name(const char *name)
{
    current_tool = name;
    descriptor_adopt_stderr();
}

const char *tool_name(void)
{
    return current_tool;
}

void report_as_tool(const char *format, va_list arguments)
{
    fprintf(stderr, stderr_has_colour() ? BOLD "%s:" PLAIN " " : "%s: ", current_tool);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
}

void fail(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report_as_tool(format, arguments);
    va_end(arguments);
    exit(STATUS_FAILURE);
}

static bool is_set(const char *variable)
{
    const char *value = getenv(variable);
    return value && *value;
}

bool has_colour(int descriptor)
{
    const char *terminal = getenv("TERM");
    if (is_set("NO_COLOR"))
        return false;
    if (is_set("CLICOLOR_FORCE"))
        return true;
    return isatty(descriptor) && !(terminal && strcmp(terminal, "dumb") == 0);
}

bool stderr_has_colour(void)
{
    return has_colour(STDERR_FILENO);
}
