/* Ending the program with a run-time error. */
#ifndef SDT_RUNTIME_ERRORS_H
#define SDT_RUNTIME_ERRORS_H

#include "runtime/messages.h"

#include <stddef.h>

/* The place in the program that called this routine. Use it in the routine itself, not a helper. */
#define CALLER __builtin_return_address(0)
#define NO_CALLER NULL

/* Flushes the output, reports one of messages.h at the position of `caller`, and exits. */
__attribute__((cold, format(printf, 2, 3))) _Noreturn void sdt_fail(const void *caller,
                                                                    const char *format, ...);
__attribute__((cold)) _Noreturn void sdt_memory_error(void);

#endif
