#include "session.h"

#include "base/out.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

/* Users' commands find our tools first. PATH cannot hold a colon, but a descriptor's name has none.
 */
static void put_tools_on_path(Session *session)
{
    const char *folder = tools_folder(session->arena);
    const char *found = find_on_path(session->arena, "sdtc");
    session->tools_on_path = found && is_same_file(found, sibling_tool(session->arena, "sdtc"));
    if (strchr(folder, ':'))
        folder =
            FORMAT(session, "/proc/%d/fd/%d", session->process, open(folder, O_RDONLY | O_CLOEXEC));
    const char *path = getenv("PATH");
    setenv("PATH", FORMAT(session, "%s:%s", folder, path ? path : "/usr/bin:/bin"), 1);
}

void session_open(Session *session)
{
    session->process = (int)getpid();
    session->supervisor = supervisor_start(session->arena);
    session->shell = find_on_path(session->arena, "bash");
    if (!session->shell)
        fail("cannot find 'bash', which is needed to run the passes: install bash");
    put_tools_on_path(session);
    session->workspace = make_workspace(session->arena);
    setenv("TMPDIR", session->workspace, 1);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

int session_close(Session *session, int status)
{
    session->supervisor.interruption = session->interruption;
    if (session->interruption)
        die_of_interruption(&session->supervisor);
    remove_workspace();
    return status;
}

static void heed_interruption(Session *session)
{
    if (!session->supervisor.interruption)
        return;
    if (session->process == getpid() && session->on_interruption)
        longjmp(*session->on_interruption, 1);
    if (session->process == getpid())
        remark("interrupted");
    die_of_interruption(&session->supervisor);
}

Ending run(Session *session, Job job)
{
    if (!job.program && !strchr(job.words[0], '/'))
        job.program = sibling_tool(session->arena, job.words[0]);
    Ending ending = run_job(&session->supervisor, &job);
    heed_interruption(session);
    return ending;
}

bool interruptibly(Session *session, void (*work)(void *context), void *context)
{
    jmp_buf here;
    session->on_interruption = &here;
    if (setjmp(here) == 0)
        work(context);
    session->on_interruption = NULL;
    if (!session->supervisor.interruption)
        return true;
    session->interruption = session->supervisor.interruption;
    session->supervisor.interruption = 0;
    return false;
}

const char *const *join_words(Session *session, const char *const *first, Words rest)
{
    Words all = {0};
    for (; *first; first++)
        PUSH(session->arena, &all, *first);
    EACH(i, rest)
        PUSH(session->arena, &all, rest.items[i]);
    PUSH(session->arena, &all, NULL);
    return all.items;
}

const char *quote_words(Session *session, Words words)
{
    const char *line = "";
    EACH(i, words)
        line = FORMAT(session, "%s %s", line, shell_quote(session->arena, words.items[i]));
    return line;
}

/* Signals are blocked, so they are awaited along with the stream. */
static ssize_t read_some(Session *session, int descriptor, char *buffer, size_t size)
{
    for (;;) {
        struct pollfd events[] = {{descriptor, POLLIN}, {session->supervisor.signals, POLLIN}};
        poll(events, COUNT_OF(events), -1);
        if (events[1].revents)
            await_signal(&session->supervisor);
        heed_interruption(session);
        ssize_t count = events[0].revents ? read(descriptor, buffer, size) : -1;
        if (events[0].revents && (count >= 0 || errno != EAGAIN))
            return count;
    }
}

void spool(Session *session, const char *from, const char *to, size_t most)
{
    int source = from ? open(from, O_RDONLY | O_NONBLOCK | O_CLOEXEC) : STDIN_FILENO;
    if (source < 0)
        fail("cannot open %s: %s", from, strerror(errno));
    int copy = create_file(to);
    char buffer[1 << 16];
    ssize_t count = 0;
    for (size_t done = 0; done < most; done += (size_t)count) {
        count = read_some(session, source, buffer, sizeof buffer);
        if (count <= 0)
            break;
        write_to_file(copy, to, (Bytes){buffer, (size_t)count});
    }
    if (count < 0)
        fail("cannot read %s: %s", from ? from : "standard input", strerror(errno));
    close(copy);
    if (from)
        close(source);
}

size_t file_size(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 ? (size_t)status.st_size : 0;
}

void say(const char *colour, const char *format, ...)
{
    Arena arena = {0};
    va_list arguments;
    va_start(arguments, format);
    const char *line = arena_vformat(&arena, format, arguments);
    va_end(arguments);
    bool coloured = colour && has_colour(STDOUT_FILENO);
    Out out = out_stdout();
    out_format(&out, "%s%s%s\n", coloured ? colour : "", line, coloured ? PLAIN : "");
    out_close(&out);
    arena_free(&arena);
}

void remark(const char *format, ...)
{
    show_progress("");
    va_list arguments;
    va_start(arguments, format);
    report_as_tool(format, arguments);
    va_end(arguments);
}

void show_progress(const char *text)
{
    if (isatty(STDERR_FILENO))
        fprintf(stderr, "\r%-50s\r", text);
}
