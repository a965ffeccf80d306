#include "runtime/line.h"

#include "runtime/numbers.h"
#include "runtime/system.h"

void sdt_line_start(Line *line, int descriptor)
{
    line->descriptor = descriptor;
    line->length = 0;
}

static void send(Line *line)
{
    sdt_system_write(line->descriptor, (Bytes){line->bytes, line->length});
    line->length = 0;
}

static void add_byte(Line *line, uint8_t byte)
{
    if (line->length == sizeof line->bytes)
        send(line);
    line->bytes[line->length++] = byte;
}

static void add_bytes(Line *line, Bytes bytes)
{
    for (Word i = 0; i < bytes.length; i++)
        add_byte(line, bytes.start[i]);
}

static void add_hexadecimal(Line *line, Word word)
{
    if (word >= 16)
        add_hexadecimal(line, word / 16);
    add_byte(line, "0123456789abcdef"[word % 16]);
}

void sdt_line_add_list(Line *line, const char *format, va_list values)
{
    Digits digits;
    for (const char *next = format; *next; next++) {
        if (*next != '%')
            add_byte(line, *next);
        else if (*++next == 'd')
            add_bytes(line, sdt_format_int(&digits, va_arg(values, int)));
        else if (*next == 'x')
            add_hexadecimal(line, va_arg(values, Word));
        else
            add_bytes(line, bytes_of_text(va_arg(values, const char *)));
    }
}

void sdt_line_add(Line *line, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    sdt_line_add_list(line, format, values);
    va_end(values);
}

void sdt_line_end(Line *line)
{
    add_byte(line, '\n');
    send(line);
}
