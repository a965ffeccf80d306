/* Every tool reads and writes through these. They go on after a signal, and they wait for a pipe
 * or a terminal that another process has made non-blocking. After a failure errno says why. */
#ifndef SDT_BASE_DESCRIPTOR_H
#define SDT_BASE_DESCRIPTOR_H

#include <stdbool.h>
#include <sys/types.h>

/* Gives the number of bytes read: 0 at the end of the input, and -1 after a failure. */
ssize_t descriptor_read(int descriptor, void *buffer, size_t size);

/* Writes all the bytes; false after a failure. */
bool descriptor_write(int descriptor, const void *data, size_t size);

/* Sends stdio's stderr through descriptor_write. Left alone, it drops what a full pipe refuses. */
void descriptor_adopt_stderr(void);

#endif
