/* Buffered output, to a file descriptor or to memory. A failed write (a full disk, a closed
 * pipe) ends the tool with one message and status 2, so callers check nothing. */
#ifndef SDT_BASE_OUT_H
#define SDT_BASE_OUT_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

/* A zeroed Out collects text in memory: data[0 .. length). */
typedef struct {
    char *data;
    size_t length, capacity;
    int descriptor; /* 0 for memory */
} Out;

Out out_stdout(void);
Out out_descriptor(int descriptor);

/* Leaves more than `length` bytes free in the buffer. */
void out_make_room(Out *out, size_t length);

/* These are inline because writing documents is a large part of compile time. */

/* Where up to `length` bytes can be put. The caller adds those that it used to out->length. */
static inline char *out_reserve(Out *out, size_t length)
{
    if (out->capacity - out->length <= length)
        out_make_room(out, length);
    return out->data + out->length;
}

static inline void out_bytes(Out *out, const char *data, size_t length)
{
    char *room = out_reserve(out, length);
    if (length > 0)
        memcpy(room, data, length);
    out->length += length;
}

static inline void out_text(Out *out, const char *text)
{
    out_bytes(out, text, strlen(text));
}

static inline void out_char(Out *out, char c)
{
    out_bytes(out, &c, 1);
}

void out_int(Out *out, int64_t number);
void out_spaces(Out *out, int count);
void out_format(Out *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The text collected in memory, ended by a NUL; valid until the next write. */
const char *out_string(Out *out);

void out_flush(Out *out);
void out_close(Out *out); /* flushes, and frees the buffer */

#endif
