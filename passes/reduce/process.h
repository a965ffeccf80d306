/* Child processes that are sure to be gone, with all their descendants, when the call returns. */
#ifndef SDT_REDUCE_PROCESS_H
#define SDT_REDUCE_PROCESS_H

#include "base/vec.h"

#include <signal.h>
#include <stdbool.h>

typedef struct {
    sigset_t awaited;  /* blocked, and taken only while waiting */
    IntList inherited; /* children that the process had before it became this tool */
    int interruption;  /* the signal that asked the tool to stop, or 0 */
} Supervisor;

typedef struct {
    const char *const *words; /* the path of the program first, NULL last */
    const char *folder;       /* NULL: the current one */
    const char *input;        /* paths; NULL is /dev/null */
    const char *output;
    bool shows_errors; /* stderr stays the tool's; otherwise it goes with the output */
    double limit;      /* in seconds; 0 for none */
} Job;

enum { JOB_STOPPED = -1 }; /* out of time, or interrupted */

Supervisor supervisor_start(Arena *arena);
int run_job(Supervisor *supervisor, const Job *job); /* its status, as a shell gives it */
double seconds_now(void);

/* Ends the tool by the signal that interrupted it, so that a calling script stops too. */
_Noreturn void die_of_interruption(const Supervisor *supervisor);

#endif
