/* sdt-blame runs programs at every stage of the pipeline, and names the first pass that changed
 * what one does. It reads a program, or brings its own, and writes a report whose last line is the
 * verdict.
 *
 *   plan.c      the steps, as sdtc plans them
 *   judge/      one program through those steps, to the first fault
 *   explain/    what went wrong, where, and how to see it again
 *   grade.c     --suite: every case, and a count by topic
 *   hunt.c      --hunt: the first fault in many programs, shrunk */
#include "explain/explain.h"
#include "grade.h"
#include "hunt.h"
#include "shrink.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_SOURCE_BYTES = 65 << 20 }; /* more than sdt-parse takes */

/* A source that can be read only once is saved first. Nobody is kept typing input at a terminal. */
static Subject open_subject(Session *session)
{
    const char *name = session->request.operand;
    bool is_stdin = is(name, "-");
    Subject subject = {is_stdin ? "<stdin>" : name, name,
                       .awaits_stdin = !is_stdin && !isatty(STDIN_FILENO)};
    struct stat status;
    if (is_stdin && isatty(STDIN_FILENO))
        remark("waiting for a program on standard input (Ctrl-D ends it; see --help)");
    if (is_stdin || (stat(name, &status) == 0 && !S_ISREG(status.st_mode))) {
        subject.file =
            FORMAT(session, "%s/%s", make_folder(session->arena, session->workspace, "source"),
                   is_stdin ? "a" : last_component(name));
        spool(session, is_stdin ? NULL : name, subject.file, MOST_SOURCE_BYTES);
    }
    return subject;
}

static int blame_program(Session *session)
{
    Subject subject = open_subject(session);
    const Plan *plan = ask_plan(session, subject.file, session->request.language, false);
    fputs(plan->warnings, stderr);
    check_plan_for_compiler(session, plan);
    Trial *trial = trial_new(session, plan, subject, "trial");
    trial->watcher = show_row;
    examine(trial);
    return report(trial);
}

static int blame(Session *session)
{
    if (session->request.test_of)
        return test_candidate(session);
    if (session->request.suite)
        return grade(session);
    return session->request.hunt != NOT_GIVEN ? hunt(session) : blame_program(session);
}

int main(int argc, char **argv)
{
    Arena arena = {0};
    Session session = {&arena, parse_request(&arena, argc, argv)};
    session_open(&session);
    int status = session_close(&session, blame(&session));
    arena_free(&arena);
    return status;
}
