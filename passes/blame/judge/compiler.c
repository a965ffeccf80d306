/* A whole compiler, known only by two commands. Compilers differ in how they refuse a program and
 * in what their programs exit with, so every doubt goes in the compiler's favour. */
#include "ast/language.h"
#include "judge/behaviour.h"

#include <glob.h>
#include <regex.h>

#define SOURCE_VARIABLE "SDT_SOURCE"

typedef struct {
    Trial *trial;
    const char *source, *output;
} Candidate;

const char *execute_command(const Session *session)
{
    return session->request.execute ? session->request.execute : "\"$SDT_OUTPUT\" \"$@\"";
}

/* Many compilers write beside their source, so it gets a folder of its own. */
static Candidate set_out(Trial *trial)
{
    Session *session = trial->session;
    const char *folder = make_folder(session->arena, trial->folder, "candidate");
    const Language *language = language_named(trial->plan->language);
    Candidate candidate = {
        trial, FORMAT(session, "%s/program%s", folder, language ? language->extension : ""),
        FORMAT(session, "%s/output", folder)};
    write_file(candidate.source, read_file(session->arena, trial->subject.file));
    return candidate;
}

static Job job_for(const Candidate *candidate, const char *command, double limit)
{
    const Trial *trial = candidate->trial;
    Session *session = trial->session;
    const char *script = shell_script(session->arena, command, SOURCE_VARIABLE, false);
    return (Job){join_words(session, WORDS(session->shell, "-c", script, "sdt-blame"), (Words){0}),
                 .environment = join_words(session,
                                           WORDS(SOURCE_VARIABLE, candidate->source, "SDT_OUTPUT",
                                                 candidate->output, "TMPDIR", trial->folder),
                                           (Words){0}),
                 .limit = limit, .most_bytes = trial->plan->most_bytes};
}

/* The output may be any file whose name begins so. There need be none if --execute does not use it.
 */
static bool wrote_nothing(const Candidate *candidate)
{
    Session *session = candidate->trial->session;
    size_t bytes = file_size(candidate->output);
    glob_t found = {0};
    glob(FORMAT(session, "%s*", candidate->output), 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++)
        bytes += file_size(found.gl_pathv[i]);
    globfree(&found);
    return bytes == 0 && strstr(execute_command(session), "SDT_OUTPUT");
}

static bool file_matches(const Trial *trial, const char *file, const char *pattern)
{
    regex_t compiled;
    if (regcomp(&compiled, pattern, REG_EXTENDED | REG_ICASE | REG_NOSUB | REG_NEWLINE) != 0)
        UNREACHABLE();
    bool matches = regexec(&compiled, read_file_start(trial->session->arena, file, 1 << 20).data, 0,
                           NULL, 0) == 0;
    regfree(&compiled);
    return matches;
}

/* The word, or a place in the source. */
static bool speaks_of_error(const Trial *trial, const char *file)
{
    return file_matches(trial, file, "error|[0-9][.:][0-9]+[-:]|:[0-9]+:|line [0-9]");
}

static bool is_signalled(Ending ending)
{
    return ending.how == JOB_KILLED ||
           (ending.status > STATUS_SIGNALLED && ending.status <= STATUS_SIGNALLED + SIGSYS);
}

/* A program gets the time that the compiler would, since a simulator may be slow to start. */
static Observation run_program(const Candidate *candidate)
{
    Trial *trial = candidate->trial;
    double limit = time_allowed(trial);
    double least = trial->command_limit / (trial->is_hasty ? 2 : 1);
    if (limit > 0 && limit < least)
        limit = least;
    Observation seen =
        observe(trial, "actual", job_for(candidate, execute_command(trial->session), limit));
    trial->finding.slowest += seen.ending.seconds;
    if (file_matches(trial, observed_file(trial, seen, "err"),
                     "^sdt-blame: .*(not found|No such file|Permission denied|cannot execute)"))
        fail("cannot start the compiled program; see --execute: %s", observed_error(trial, seen));
    return trial->finding.actual = seen;
}

/* Some compilers only say that they refuse, and an interpreter may not refuse until it is run. */
static Fault judge_acceptance(const Candidate *candidate)
{
    Trial *trial = candidate->trial;
    if (trial->finding.ending.status != 0 || wrote_nothing(candidate) ||
        speaks_of_error(trial, trial_file(trial, FAULT_LOG)))
        return SOURCE_IS_WRONG;
    if (!trial->session->request.execute)
        return FAULT_ACCEPTED_WRONG;
    Observation seen = run_program(candidate);
    bool complains = (seen.ending.status > 0 && !is_signalled(seen.ending)) ||
                     speaks_of_error(trial, observed_file(trial, seen, "out")) ||
                     speaks_of_error(trial, observed_file(trial, seen, "err"));
    return complains ? SOURCE_IS_WRONG : FAULT_ACCEPTED_WRONG;
}

/* The output as it would be without the differences in `forgiven`. */
static Bytes normalised(const Trial *trial, Observation seen, unsigned forgiven)
{
    Bytes output = observed_output(trial, seen);
    char *text = (char *)output.data;
    size_t length = 0;
    for (size_t i = 0; i < output.length; i++)
        if (!(forgiven & WAIVE_CRLF) || text[i] != '\r' || text[i + 1] != '\n')
            text[length++] = text[i];
    return (Bytes){text, length};
}

static bool same_output(const Trial *trial, unsigned forgiven)
{
    Bytes one = normalised(trial, trial->finding.expected, forgiven);
    Bytes other = normalised(trial, trial->finding.actual, forgiven);
    size_t shared = common_length(one, other);
    Bytes longer = one.length > other.length ? one : other;
    return shared == longer.length || ((forgiven & WAIVE_NEWLINE) && shared + 1 == longer.length &&
                                       one.length != other.length && longer.data[shared] == '\n');
}

/* The book gives a program no status but that of `exit`. Whether it was called shows when the
 * standard is run again, with another status for coming to the end. */
static bool status_counts(const Trial *trial)
{
    const Request *request = &trial->session->request;
    if (request->waived & WAIVE_STATUS)
        return false;
    if (request->full_rules || trial->finding.expected.ending.status != 0)
        return true;
    const char *standard = output_of(trial, trial->plan->standard);
    return interpret(trial, "ended", WORDS("--end-status=1"), standard, time_allowed(trial))
               .ending.status == 0;
}

static Fault judge_program(const Candidate *candidate)
{
    const Trial *trial = candidate->trial;
    unsigned waived = trial->session->request.waived;
    Observation seen = run_program(candidate);
    bool same_status = seen.ending.status == trial->finding.expected.ending.status;
    if (was_stopped(seen.ending))
        return FAULT_ENDLESS;
    if (seen.ending.how == JOB_KILLED)
        return FAULT_PROGRAM_CRASH;
    if (same_output(trial, waived))
        return same_status || !status_counts(trial) ? FAULT_NONE : FAULT_STATUS;
    if (same_output(trial, waived | WAIVE_NEWLINE))
        return FAULT_LAST_NEWLINE;
    if (same_output(trial, waived | WAIVE_NEWLINE | WAIVE_CRLF))
        return FAULT_CRLF;
    bool has_messages = *observed_error(trial, seen);
    bool crashed =
        has_messages && !same_status &&
        (is_signalled(seen.ending) || log_shows_crash(trial, observed_file(trial, seen, "err")));
    return crashed ? FAULT_PROGRAM_CRASH : FAULT_BEHAVIOUR;
}

Fault judge_compiler(Trial *trial, bool is_right)
{
    Candidate candidate = set_out(trial);
    Job job = job_for(&candidate, trial->session->request.compiler, trial->command_limit);
    job.output = trial_file(trial, FAULT_LOG);
    trial->finding.culprit = trial->plan->steps.count - 1;
    Ending ending = trial->finding.ending = run(trial->session, job);
    trial->finding.slowest = ending.seconds;
    if (could_not_start(ending))
        fail("cannot start the compiler: %s",
             read_file_start(trial->session->arena, job.output, 400).data);
    if (was_stopped(ending))
        return FAULT_HANG;
    if (is_signalled(ending))
        return FAULT_CRASH;
    if (!is_right)
        return judge_acceptance(&candidate);
    if (ending.status != 0 || wrote_nothing(&candidate))
        return log_shows_crash(trial, job.output) ? FAULT_CRASH : FAULT_REFUSED_RIGHT;
    return judge_program(&candidate);
}
