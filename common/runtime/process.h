/* What the runtime knows of the process. It can be entered in three ways: by start.c, by main.c
 * under a C library, or by calls from a C program's own main. Only the first two go through
 * sdt_run_program, so every other part sets itself up when it is first used. */
#ifndef SDT_RUNTIME_PROCESS_H
#define SDT_RUNTIME_PROCESS_H

#include "runtime/system.h"

typedef struct {
    bool freestanding; /* entered by start.c: there is no C library */
    int argument_count;
    char **arguments, **environment;
    uintptr_t stack_top, stack_size; /* both 0 if unknown */
    const void *caller; /* in a checked program, the one on whose behalf a routine is called */
} Process;

extern Process sdt_process;

extern Word sdt_vector_lanes;
void sdt_test_processor(void);

/* The value of a variable in the environment; empty if it is not set. */
Bytes sdt_environment_value(const char *name);

/* Runs `program` on the runtime's own stack, with faults reported as run-time errors. */
void sdt_run_program(void (*program)(void));
const char *sdt_fault_message(int signal, const Fault *fault);
_Noreturn void sdt_report_fault(int signal, const Fault *fault, const Context *context);

#endif
