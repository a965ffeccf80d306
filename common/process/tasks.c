#define _GNU_SOURCE /* NOLINT: for sched_getaffinity */
#include "process/tasks.h"

#include "base/fail.h"

#include <errno.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    WINDOW = 256,      /* how far the work may run ahead of a slow task */
    FIRST_RESULT = 64, /* as an exit status, apart from those of a failure */
};

typedef struct {
    Supervisor *supervisor;
    const Tasks *tasks;
    long long begun, taken, working;
    pid_t workers[WINDOW]; /* 0 once it has ended */
    int statuses[WINDOW];
} Pool;

static long long count_cores(void)
{
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

static void begin_next(Pool *pool)
{
    pid_t worker = fork();
    if (worker < 0)
        fail("cannot start a process: %s", strerror(errno));
    if (worker == 0) {
        prctl(PR_SET_CHILD_SUBREAPER, 1);
        prctl(PR_SET_PDEATHSIG, SIGTERM);
        _exit(FIRST_RESULT + pool->tasks->work(pool->tasks->context, pool->begun));
    }
    pool->workers[pool->begun++ % WINDOW] = worker;
    pool->working++;
}

static void reap(Pool *pool, int options)
{
    for (long long i = pool->taken; i < pool->begun; i++) {
        pid_t *worker = &pool->workers[i % WINDOW];
        if (*worker && waitpid(*worker, &pool->statuses[i % WINDOW], options) != 0) {
            *worker = 0;
            pool->working--;
        }
    }
}

static void abandon(Pool *pool)
{
    for (long long i = pool->taken; i < pool->begun; i++)
        if (pool->workers[i % WINDOW])
            kill(pool->workers[i % WINDOW], SIGTERM);
    reap(pool, 0);
}

/* Ctrl-C reaches the workers too, and may be seen there first. */
static bool take_next(Pool *pool)
{
    int status = pool->statuses[pool->taken % WINDOW];
    if (WIFEXITED(status) && WEXITSTATUS(status) >= FIRST_RESULT)
        return pool->tasks->take(pool->tasks->context, pool->taken++,
                                 WEXITSTATUS(status) - FIRST_RESULT);
    abandon(pool);
    if (WIFEXITED(status))
        exit(STATUS_FAILURE);
    if (!sigismember(&pool->supervisor->awaited, WTERMSIG(status)))
        fail("one of its processes was killed by signal %d", WTERMSIG(status));
    pool->supervisor->interruption = WTERMSIG(status);
    return false;
}

void run_tasks(Supervisor *supervisor, const Tasks *tasks)
{
    Pool pool = {supervisor, tasks};
    long long width = tasks->width ? tasks->width : count_cores();
    for (bool going = true; going && pool.taken < tasks->count && !supervisor->interruption;) {
        if (pool.taken < pool.begun && !pool.workers[pool.taken % WINDOW]) {
            going = take_next(&pool);
        } else if (pool.working < width && pool.begun < tasks->count &&
                   pool.begun - pool.taken < WINDOW) {
            begin_next(&pool);
        } else {
            await_signal(supervisor);
            reap(&pool, WNOHANG);
        }
    }
    abandon(&pool);
}
