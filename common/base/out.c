#include "base/out.h"

#include "base/arena.h"
#include "base/descriptor.h"
#include "base/fail.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FILE_BUFFER = 64 << 10, MEMORY_BUFFER = 256 };

Out out_descriptor(int descriptor)
{
    return (Out){resize_or_fail(NULL, FILE_BUFFER), 0, FILE_BUFFER, descriptor};
}

Out out_stdout(void)
{
    return out_descriptor(STDOUT_FILENO);
}

void out_flush(Out *out)
{
    if (!out->descriptor)
        return;
    if (!descriptor_write(out->descriptor, out->data, out->length))
        fail("cannot write the output: %s", strerror(errno));
    out->length = 0;
}

void out_close(Out *out)
{
    out_flush(out);
    free(out->data);
    *out = (Out){0};
}

void out_make_room(Out *out, size_t length)
{
    out_flush(out);
    if (out->capacity - out->length > length)
        return;
    out->capacity = 2 * (out->length + length) + MEMORY_BUFFER;
    out->data = resize_or_fail(out->data, out->capacity);
}

void out_int(Out *out, int64_t number)
{
    uint64_t rest = number < 0 ? 0 - (uint64_t)number : (uint64_t)number;
    size_t length = 1 + (number < 0);
    for (uint64_t power = 10; power <= rest; power *= 10)
        length++;
    char *start = out_reserve(out, length);
    out->length += length;
    *start = '-';
    do
        start[--length] = (char)('0' + rest % 10);
    while ((rest /= 10) > 0);
}

void out_spaces(Out *out, int count)
{
    for (int i = 0; i < count; i++)
        out_char(out, ' ');
}

void out_format(Out *out, const char *format, ...)
{
    for (size_t needed = MEMORY_BUFFER / 2;;) {
        if (out->capacity - out->length <= needed)
            out_make_room(out, needed);
        size_t room = out->capacity - out->length;
        va_list arguments;
        va_start(arguments, format);
        needed = (size_t)vsnprintf(out->data + out->length, room, format, arguments);
        va_end(arguments);
        if (needed < room) {
            out->length += needed;
            return;
        }
    }
}

const char *out_string(Out *out)
{
    out_char(out, '\0');
    out->length--;
    return out->data;
}
