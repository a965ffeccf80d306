/* Running a step, or one of our tools, for a trial. */
#include "judge/trial.h"

#include <stdio.h>
#include <unistd.h>

/* How long a process that a command leaves behind may go on writing to the command's output. */
static const double LINGER_SECONDS = 2;

static void stop_on_full_disk(const Trial *trial, Ending ending)
{
    if (ending.status > 0 &&
        strstr(read_file_start(trial->session->arena, trial_file(trial, FAULT_LOG), 1 << 16).data,
               "No space left on device"))
        fail("cannot write temporary files in %s: the disk may be full", trial->session->workspace);
}

/* A plan may serve many programs, so our parser is told the name of this one. */
static const char *const *own_words(const Trial *trial, const char *command)
{
    Arena *arena = trial->session->arena;
    if (strncmp(command, "sdt-parse", strlen("sdt-parse")) == 0)
        command =
            arena_format(arena, "%s --name=%s", command, shell_quote(arena, trial->subject.name));
    return shell_words(arena, command);
}

Ending run_command(const Trial *trial, const PlanStep *step, const char *input, const char *output)
{
    Session *session = trial->session;
    const Request *request = &session->request;
    bool is_own = step->role == ROLE_OWN;
    const char *language = trial->plan->asked_language;
    Job job = {
        is_own ? own_words(trial, step->command)
               : WORDS(session->shell, "-c", step->command, step->pass),
        .input = input,
        .output = output,
        .errors = trial_file(trial, FAULT_LOG),
        .environment =
            is_own ? WORDS("CLICOLOR_FORCE", has_colour(STDERR_FILENO) ? "1" : "")
                   : WORDS("SDT_SOURCE", trial->subject.file, "SDT_LANG", language ? language : "",
                           "SDT_PRELUDE", request->prelude ? request->prelude : "", "SDT_TARGET",
                           request->target, "TMPDIR", trial->folder),
        .limit = is_own ? trial->plan->time_limit : trial->command_limit,
        .most_bytes = trial->plan->most_bytes,
        .linger = LINGER_SECONDS,
    };
    Ending ending = run(session, job);
    stop_on_full_disk(trial, ending);
    if (is_own && could_not_start(ending))
        fail("cannot start %s: run make, or install sdt again", step->command);
    return ending;
}

bool was_stopped(Ending ending)
{
    return ending.how == JOB_OUT_OF_TIME || ending.how == JOB_FLOODED;
}

bool could_not_start(Ending ending)
{
    return ending.status == STATUS_CANNOT_RUN || ending.status == STATUS_NOT_FOUND;
}

/* In most languages an exception that nothing catches ends in status 1, as a refusal does. */
bool log_shows_crash(const Trial *trial, const char *log)
{
    static const char *const signs[] = {
        "Traceback (most recent call last)",
        "Exception in thread",
        "panicked at",
        "\ngoroutine ",
        "ncaught exception",
        "nhandled exception",
        "Fatal error: exception",
        "CallStack (from",
        "\n    at ",
        "Segmentation fault",
        "Assertion `",
        "terminate called",
        "jq: error",
    };
    const char *text = read_file_start(trial->session->arena, log, 1 << 20).data;
    for (int i = 0; i < COUNT_OF(signs); i++)
        if (strstr(text, signs[i]))
            return true;
    return false;
}

Ending run_tool(const Trial *trial, const char *const *words, const char *input, const char *output)
{
    Job job = {words, .input = input, .output = output, .errors = trial_file(trial, FAULT_LOG),
               .environment = WORDS("TMPDIR", trial->folder)};
    Ending ending = run(trial->session, job);
    stop_on_full_disk(trial, ending);
    return ending;
}

static const char *target_option(const Trial *trial)
{
    return FORMAT(trial->session, "--target=%s", trial->session->request.target);
}

bool link_assembly(const Trial *trial, const char *assembly, const char *executable)
{
    const char *const *words =
        WORDS("sdt-link", "--checked", target_option(trial), "-o", executable, assembly);
    int status = run_tool(trial, words, NULL, NULL).status;
    if (status == STATUS_FAILURE) {
        fputs(read_file(trial->session->arena, trial_file(trial, FAULT_LOG)).data, stderr);
        fail("cannot link programs, so there is no verdict");
    }
    return status == 0;
}

bool compile_document(const Trial *trial, const char *document, const char *executable)
{
    const char *const *words = WORDS("sdtc", "--link", "--checked", "-O0", target_option(trial),
                                     "-o", executable, document);
    return run_tool(trial, words, NULL, NULL).status == 0;
}
