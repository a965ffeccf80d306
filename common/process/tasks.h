/* Numbered tasks, worked on several at a time and yet taken in order, so that the result is that of
 * doing them one by one. */
#ifndef SDT_PROCESS_TASKS_H
#define SDT_PROCESS_TASKS_H

#include "process/job.h"

typedef struct {
    long long count;
    long long width; /* how many at a time; 0 for one on each core */
    void *context;

    /* Runs in a process of its own, which may run jobs, and gives a number from 0 to 63. It hands
     * over anything more in files. If it ends the tool instead, so does the caller of run_tasks. */
    int (*work)(void *context, long long index);

    /* Runs in the caller's process, and may not run jobs. False abandons the later tasks. */
    bool (*take)(void *context, long long index, int result);
} Tasks;

/* Returns early after an interruption. */
void run_tasks(Supervisor *supervisor, const Tasks *tasks);

#endif
