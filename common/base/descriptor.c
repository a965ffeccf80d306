#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for fopencookie */

#include "base/descriptor.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

/* Whether a call that failed should be made again. The descriptor's flags are shared with other
 * processes, so it is waited for, and not made blocking. */
static bool wait_to_retry(int descriptor, short event)
{
    if (errno == EAGAIN && poll(&(struct pollfd){descriptor, event}, 1, -1) >= 0)
        return true;
    return errno == EINTR;
}

ssize_t descriptor_read(int descriptor, void *buffer, size_t size)
{
    ssize_t count = 0;
    do
        count = read(descriptor, buffer, size);
    while (count < 0 && wait_to_retry(descriptor, POLLIN));
    return count;
}

bool descriptor_write(int descriptor, const void *data, size_t size)
{
    for (size_t done = 0; done < size;) {
        ssize_t count = write(descriptor, (const char *)data + done, size - done);
        if (count >= 0)
            done += (size_t)count;
        else if (!wait_to_retry(descriptor, POLLOUT))
            return false;
    }
    return true;
}

#ifdef __GLIBC__
static ssize_t write_message(void *cookie, const char *data, size_t size)
{
    (void)cookie;
    return descriptor_write(STDERR_FILENO, data, size) ? (ssize_t)size : 0;
}
#endif

/* Only glibc lets a program assign to stderr. */
void descriptor_adopt_stderr(void)
{
#ifdef __GLIBC__
    FILE *stream = fopencookie(NULL, "w", (cookie_io_functions_t){.write = write_message});
    if (stream) {
        setvbuf(stream, NULL, _IONBF, 0);
        stderr = stream;
    }
#endif
}
