/* Child processes that are sure to be gone, with all their descendants, when the call returns. */
#ifndef SDT_PROCESS_JOB_H
#define SDT_PROCESS_JOB_H

#include "base/vec.h"

#include <signal.h>
#include <stdbool.h>

typedef struct {
    sigset_t awaited;  /* blocked, and taken only while waiting */
    int signals;       /* the descriptor that they are read from */
    IntList inherited; /* children that the process had before it became this tool */
    int interruption;  /* the signal that asked the tool to stop, or 0 */
} Supervisor;

typedef struct {
    const char *const *words; /* the path of the program first, NULL last */
    const char *folder;       /* NULL: the current one */
    const char *input;        /* paths; NULL is /dev/null */
    const char *output;
    const char *errors;             /* NULL: they go with the output */
    bool shows_errors;              /* stderr stays the tool's */
    const char *const *environment; /* optional: names and values in turn, NULL last */
    double limit;                   /* in seconds; 0 for none */
    size_t most_bytes;              /* of output, and of errors; 0 for no limit */
    const char *program;            /* its path, if the first word is to be another */
    bool in_our_group; /* so that whatever kills the tool's process group kills the job too */
    double linger;     /* seconds for which a process that is left behind may add to the output */
} Job;

typedef enum {
    JOB_EXITED,
    JOB_KILLED, /* by a signal that was not ours */
    JOB_OUT_OF_TIME,
    JOB_FLOODED,
    JOB_INTERRUPTED,
    JOB_NOT_STARTED,
} JobEnd;

enum { STATUS_CANNOT_RUN = 126, STATUS_NOT_FOUND = 127, STATUS_SIGNALLED = 128 };

typedef struct {
    JobEnd how;
    int status; /* as a shell gives it; -1 if the job was stopped or never began */
    int reason; /* the errno of JOB_NOT_STARTED */
    double seconds;
} Ending;

Supervisor supervisor_start(Arena *arena);
Ending try_job(Supervisor *supervisor, const Job *job);
Ending run_job(Supervisor *supervisor, const Job *job); /* ends the tool if it cannot be started */
double seconds_now(void);

/* Takes a signal that has come, or waits for one: a child's end, or an interruption. */
void await_signal(Supervisor *supervisor);

/* Ends the tool by the signal that interrupted it, so that a calling script stops too. */
_Noreturn void die_of_interruption(const Supervisor *supervisor);

#endif
