/* Buffered output, to a file descriptor or to memory. A failed write (a full disk, a closed
 * pipe) ends the tool with one message and status 2, so callers check nothing. */
#ifndef SDT_BASE_OUT_H
#define SDT_BASE_OUT_H

#include <stddef.h>
#include <stdint.h>

/* A zeroed Out collects text in memory: data[0 .. length). */
typedef struct {
    char *data;
    size_t length, capacity;
    int descriptor; /* 0 for memory */
} Out;

Out out_stdout(void);
Out out_descriptor(int descriptor);

void out_bytes(Out *out, const char *data, size_t length);
void out_text(Out *out, const char *text);
void out_char(Out *out, char c);
void out_int(Out *out, int64_t number);
void out_spaces(Out *out, int count);
void out_format(Out *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The text collected in memory, ended by a NUL; valid until the next write. */
const char *out_string(Out *out);

void out_flush(Out *out);
void out_close(Out *out); /* flushes, and frees the buffer */

#endif
