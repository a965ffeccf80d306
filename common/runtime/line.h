/* A line of a message, collected so that it is written in one piece unless it is very long. */
#ifndef SDT_RUNTIME_LINE_H
#define SDT_RUNTIME_LINE_H

#include "runtime/memory.h"

#include <stdarg.h>

typedef struct {
    int descriptor;
    Word length;
    uint8_t bytes[512];
} Line;

void sdt_line_start(Line *line, int descriptor);

/* The conversions are %d, %x and %s. */
__attribute__((format(printf, 2, 3))) void sdt_line_add(Line *line, const char *format, ...);
void sdt_line_add_list(Line *line, const char *format, va_list values);

void sdt_line_end(Line *line);

#endif
