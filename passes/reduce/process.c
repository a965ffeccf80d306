/* A job runs in a session of its own, so one signal reaches all of it and Ctrl-C reaches none.
 * Descendants that leave its process group, as timeout(1) does, are adopted and killed in turn. */
#include "process.h"

#include "base/fail.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { CANNOT_RUN = 127, SIGNALLED = 128 };

static const double GRACE_SECONDS = 0.2;

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

static IntList own_children(Arena *arena)
{
    IntList children = {0};
    FILE *list = fopen(arena_format(arena, "/proc/self/task/%d/children", (int)getpid()), "r");
    char word[16];
    while (list && fscanf(list, "%15s", word) == 1)
        PUSH(arena, &children, (int32_t)strtol(word, NULL, 10));
    if (list)
        fclose(list);
    return children;
}

Supervisor supervisor_start(Arena *arena)
{
    Supervisor supervisor = {.inherited = own_children(arena)};
    sigemptyset(&supervisor.awaited);
    sigaddset(&supervisor.awaited, SIGCHLD);
    sigaddset(&supervisor.awaited, SIGINT);
    sigaddset(&supervisor.awaited, SIGTERM);
    if (signal(SIGHUP, SIG_IGN) != SIG_IGN) /* nohup */
        sigaddset(&supervisor.awaited, SIGHUP);
    sigprocmask(SIG_BLOCK, &supervisor.awaited, NULL);
    for (int number = 1; number <= SIGCHLD; number++)
        if (sigismember(&supervisor.awaited, number))
            signal(number, SIG_DFL);
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    return supervisor;
}

static void redirect(int descriptor, const char *path, int flags)
{
    int opened = open(path ? path : "/dev/null", flags | O_CLOEXEC, 0600);
    if (opened < 0 || dup2(opened, descriptor) < 0)
        _exit(CANNOT_RUN);
}

static _Noreturn void become(const Supervisor *supervisor, const Job *job)
{
    setsid();
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    sigprocmask(SIG_UNBLOCK, &supervisor->awaited, NULL);
    redirect(STDIN_FILENO, job->input, O_RDONLY);
    redirect(STDOUT_FILENO, job->output, O_WRONLY | O_CREAT | O_TRUNC);
    if (!job->shows_errors)
        dup2(STDOUT_FILENO, STDERR_FILENO);
    if (!job->folder || chdir(job->folder) == 0)
        execv(job->words[0], (char *const *)job->words);
    _exit(CANNOT_RUN);
}

/* Leaves the child unreaped, so that its number still names its process group. */
static bool has_ended(pid_t child)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) < 0 || info.si_pid != 0;
}

/* False if the time ran out, or an interruption came, first. */
static bool await_end(Supervisor *supervisor, pid_t child, double limit)
{
    double deadline = seconds_now() + limit;
    while (!has_ended(child)) {
        double left = limit > 0 ? deadline - seconds_now() : 60;
        if (left <= 0)
            return false;
        struct timespec span = {(time_t)left, (long)((left - (double)(time_t)left) * 1e9)};
        int number = sigtimedwait(&supervisor->awaited, NULL, &span);
        if (number > 0 && number != SIGCHLD) {
            supervisor->interruption = number;
            return false;
        }
    }
    return true;
}

static bool is_inherited(const Supervisor *supervisor, pid_t child)
{
    EACH(i, supervisor->inherited)
        if (supervisor->inherited.items[i] == child)
            return true;
    return false;
}

/* Killing an orphan may orphan its own children. */
static void kill_orphans(const Supervisor *supervisor)
{
    Arena arena = {0};
    for (bool found = true; found;) {
        IntList children = own_children(&arena);
        found = false;
        EACH(i, children) {
            if (is_inherited(supervisor, children.items[i]) || kill(children.items[i], SIGKILL) < 0)
                continue;
            waitpid(children.items[i], NULL, 0);
            found = true;
        }
    }
    arena_free(&arena);
}

int run_job(Supervisor *supervisor, const Job *job)
{
    if (supervisor->interruption)
        return JOB_STOPPED;
    pid_t child = fork();
    if (child < 0)
        fail("cannot start a process: %s", strerror(errno));
    if (child == 0)
        become(supervisor, job);
    bool ended = await_end(supervisor, child, job->limit);
    if (!ended) {
        kill(-child, SIGTERM);
        await_end(supervisor, child, GRACE_SECONDS);
        kill(child, SIGKILL);
    }
    kill(-child, SIGKILL);
    int status = 0;
    waitpid(child, &status, 0);
    kill_orphans(supervisor);
    if (!ended)
        return JOB_STOPPED;
    return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

_Noreturn void die_of_interruption(const Supervisor *supervisor)
{
    raise(supervisor->interruption);
    sigprocmask(SIG_UNBLOCK, &supervisor->awaited, NULL);
    _exit(SIGNALLED + supervisor->interruption);
}
