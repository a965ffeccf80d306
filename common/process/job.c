/* A job runs in a session of its own, so one signal reaches all of it and Ctrl-C reaches none.
 * Descendants that leave its process group, as timeout(1) does, are adopted and killed in turn.
 * What it writes comes through pipes, so that it can be counted on its way to a file. */
#include "process/job.h"

#include "base/fail.h"
#include "process/files.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static const double GRACE_SECONDS = 0.2;

/* One of the job's outputs. A descriptor of -1 is closed, or was never needed. */
typedef struct {
    const char *path;
    int pipe[2], file;
    size_t bytes;
} Relay;

typedef struct {
    Supervisor *supervisor;
    const Job *job;
    pid_t child;
    Relay relays[2];
    bool flooded;
} Running;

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
    /* A closed standard descriptor would be handed out again, and then be redirected over. */
    for (int descriptor = 0; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0)
            fail("cannot open /dev/null: %s", strerror(errno));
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
    supervisor.signals = signalfd(-1, &supervisor.awaited, SFD_CLOEXEC);
    if (supervisor.signals < 0)
        fail("cannot wait for signals: %s", strerror(errno));
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    return supervisor;
}

void await_signal(Supervisor *supervisor)
{
    struct signalfd_siginfo info;
    if (read(supervisor->signals, &info, sizeof info) > 0 && info.ssi_signo != SIGCHLD)
        supervisor->interruption = (int)info.ssi_signo;
}

static void open_pipe(int ends[2])
{
    if (pipe(ends) < 0)
        fail("cannot start a process: %s", strerror(errno));
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
}

static Relay open_relay(const char *path)
{
    Relay relay = {path, {-1, -1}, -1};
    if (path) {
        relay.file = create_file(path);
        open_pipe(relay.pipe);
    }
    return relay;
}

static void close_once(int *descriptor)
{
    if (*descriptor >= 0)
        close(*descriptor);
    *descriptor = -1;
}

static void relay_some(Running *running, Relay *relay)
{
    char buffer[1 << 16];
    ssize_t count = read(relay->pipe[0], buffer, sizeof buffer);
    if (count <= 0) {
        close_once(&relay->pipe[0]);
        return;
    }
    relay->bytes += (size_t)count;
    if (running->job->most_bytes && relay->bytes > running->job->most_bytes)
        running->flooded = true;
    else
        write_to_file(relay->file, relay->path, (Bytes){buffer, (size_t)count});
}

static bool redirect(int descriptor, int source)
{
    return source >= 0 && dup2(source, descriptor) >= 0;
}

/* Returns only if it fails. */
static void become(const Running *running)
{
    const Job *job = running->job;
    if (!job->in_our_group)
        setsid();
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    sigprocmask(SIG_UNBLOCK, &running->supervisor->awaited, NULL);
    for (const char *const *pair = job->environment; pair && *pair; pair += 2)
        setenv(pair[0], pair[1], 1);
    int output = job->output ? running->relays[0].pipe[1] : open("/dev/null", O_WRONLY | O_CLOEXEC);
    int errors = job->errors ? running->relays[1].pipe[1] : output;
    if (redirect(STDIN_FILENO, open(job->input ? job->input : "/dev/null", O_RDONLY | O_CLOEXEC)) &&
        redirect(STDOUT_FILENO, output) && (job->shows_errors || redirect(STDERR_FILENO, errors)) &&
        (!job->folder || chdir(job->folder) == 0))
        execv(job->program ? job->program : job->words[0], (char *const *)job->words);
}

/* Gives 0, or the errno of the failure, which comes through a pipe that a success closes. */
static int start(Running *running)
{
    int news[2];
    open_pipe(news);
    running->child = fork();
    if (running->child < 0)
        fail("cannot start a process: %s", strerror(errno));
    int reason = 0;
    if (running->child == 0) {
        become(running);
        reason = errno;
        _exit(write(news[1], &reason, sizeof reason) < 0);
    }
    close(news[1]);
    close_once(&running->relays[0].pipe[1]);
    close_once(&running->relays[1].pipe[1]);
    bool failed = read(news[0], &reason, sizeof reason) > 0;
    close(news[0]);
    return failed ? reason : 0;
}

/* Leaves the child unreaped, so that its number still names its process group. */
static bool has_ended(const Running *running)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)running->child, &info, WEXITED | WNOHANG | WNOWAIT) < 0 ||
           info.si_pid != 0;
}

static bool output_has_ended(const Running *running)
{
    return running->relays[0].pipe[0] < 0;
}

/* Waits up to so long for output or a signal, and deals with it. False if none came. */
static bool attend(Running *running, double seconds)
{
    struct pollfd events[] = {{running->relays[0].pipe[0], POLLIN},
                              {running->relays[1].pipe[0], POLLIN},
                              {running->supervisor->signals, POLLIN}};
    int milliseconds = seconds <= 0 ? 0 : seconds > 60 ? 60000 : (int)(seconds * 1000) + 1;
    if (poll(events, COUNT_OF(events), milliseconds) <= 0)
        return false;
    for (int i = 0; i < 2; i++)
        if (events[i].revents)
            relay_some(running, &running->relays[i]);
    if (events[2].revents)
        await_signal(running->supervisor);
    return true;
}

static JobEnd await_end(Running *running)
{
    double limit = running->job->limit;
    double deadline = seconds_now() + limit;
    while (!has_ended(running)) {
        double left = limit > 0 ? deadline - seconds_now() : 60;
        if (left <= 0)
            return JOB_OUT_OF_TIME;
        attend(running, left);
        if (running->supervisor->interruption)
            return JOB_INTERRUPTED;
        if (running->flooded)
            return JOB_FLOODED;
    }
    return JOB_EXITED;
}

static void attend_until(Running *running, bool (*done)(const Running *), double seconds)
{
    double deadline = seconds_now() + seconds;
    while (!done(running) && seconds_now() < deadline)
        attend(running, deadline - seconds_now());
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

/* Kills what is left of the job, and gives its status from waitpid. */
static int finish(Running *running)
{
    int status = 0;
    kill(-running->child, SIGKILL);
    kill(running->child, SIGKILL);
    waitpid(running->child, &status, 0);
    kill_orphans(running->supervisor);
    while (!running->flooded && attend(running, 0))
        continue;
    for (int i = 0; i < 2; i++) {
        close_once(&running->relays[i].pipe[0]);
        close_once(&running->relays[i].file);
    }
    return status;
}

Ending try_job(Supervisor *supervisor, const Job *job)
{
    if (supervisor->interruption)
        return (Ending){JOB_INTERRUPTED, -1};
    Running running = {supervisor, job, 0, {open_relay(job->output), open_relay(job->errors)}};
    double begun = seconds_now();
    Ending ending = {.status = -1, .reason = start(&running)};
    ending.how = ending.reason ? JOB_NOT_STARTED : await_end(&running);
    ending.seconds = seconds_now() - begun;
    if (ending.how == JOB_EXITED) {
        attend_until(&running, output_has_ended, job->linger);
    } else {
        kill(-running.child, SIGTERM);
        attend_until(&running, has_ended, GRACE_SECONDS);
    }
    int status = finish(&running);
    if (supervisor->interruption || running.flooded) {
        ending.how = supervisor->interruption ? JOB_INTERRUPTED : JOB_FLOODED;
    } else if (ending.how == JOB_EXITED) {
        ending.how = WIFEXITED(status) ? JOB_EXITED : JOB_KILLED;
        ending.status =
            WIFEXITED(status) ? WEXITSTATUS(status) : STATUS_SIGNALLED + WTERMSIG(status);
    }
    return ending;
}

Ending run_job(Supervisor *supervisor, const Job *job)
{
    Ending ending = try_job(supervisor, job);
    if (ending.how == JOB_NOT_STARTED)
        fail("cannot start %s: %s", job->words[0], strerror(ending.reason));
    return ending;
}

_Noreturn void die_of_interruption(const Supervisor *supervisor)
{
    remove_workspace();
    raise(supervisor->interruption);
    sigprocmask(SIG_UNBLOCK, &supervisor->awaited, NULL);
    _exit(STATUS_SIGNALLED + supervisor->interruption);
}
