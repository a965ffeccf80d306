/* The symptom: the first difference in the output or the ending, or what the step itself said. */
#include "explain/explain.h"
#include "judge/behaviour.h"

enum { SHOWN_BYTES = 80, LEAD_BYTES = 30, LOG_LINES = 20, LOG_COLUMNS = 400 };

static const char *signal_name(const Trial *trial, int number)
{
    static const char *const names[] = {
        [SIGHUP] = "HUP",   [SIGINT] = "INT",   [SIGQUIT] = "QUIT", [SIGILL] = "ILL",
        [SIGTRAP] = "TRAP", [SIGABRT] = "ABRT", [SIGBUS] = "BUS",   [SIGFPE] = "FPE",
        [SIGKILL] = "KILL", [SIGSEGV] = "SEGV", [SIGPIPE] = "PIPE", [SIGALRM] = "ALRM",
        [SIGTERM] = "TERM",
    };
    if (number < COUNT_OF(names) && names[number])
        return FORMAT(trial->session, "SIG%s", names[number]);
    return FORMAT(trial->session, "signal %d", number);
}

const char *describe_ending(const Trial *trial, Ending ending)
{
    Session *session = trial->session;
    double limit =
        culprit_of(trial)->role == ROLE_OWN ? trial->plan->time_limit : trial->command_limit;
    if (ending.how == JOB_OUT_OF_TIME)
        return FORMAT(session, "did not finish within %.0f s (--timeout sets the limit)", limit);
    if (ending.how == JOB_FLOODED)
        return FORMAT(session, "was stopped after it had written %zu MB",
                      trial->plan->most_bytes >> 20);
    if (ending.status > STATUS_SIGNALLED && ending.status <= STATUS_SIGNALLED + SIGRTMAX)
        return FORMAT(session, "was killed by %s",
                      signal_name(trial, ending.status - STATUS_SIGNALLED));
    return FORMAT(session, "%s with status %d",
                  could_not_start(ending) ? "could not be started," : "failed", ending.status);
}

const char *describe_observation(const Trial *trial, Observation seen)
{
    const char *error = observed_error(trial, seen);
    if (was_stopped(seen.ending))
        return "does not end";
    return FORMAT(trial->session, "status %d%s%s", seen.ending.status, *error ? ", " : "", error);
}

/* As cat -v spells it. */
static void write_byte(Out *out, unsigned char byte)
{
    if (byte >= 0x80)
        out_text(out, "M-");
    char low = (char)(byte & 0x7F);
    if (byte == '\n')
        out_text(out, "\\n");
    else if ((low < ' ' && byte != '\t') || low == 0x7F)
        out_format(out, "^%c", low ^ 0x40);
    else
        out_char(out, low);
}

/* The part of a line around the byte `at`. */
static void write_line(Out *out, const char *heading, Bytes text, size_t start, size_t at)
{
    out_text(out, heading);
    if (at - start >= 2 * (size_t)LEAD_BYTES) {
        start = at - LEAD_BYTES;
        out_text(out, "...");
    }
    if (start >= text.length)
        out_text(out, "(the output has ended)");
    for (size_t i = start;
         i < text.length && i < start + SHOWN_BYTES && (i == start || text.data[i - 1] != '\n');
         i++)
        write_byte(out, (unsigned char)text.data[i]);
    out_char(out, '\n');
}

static void write_first_difference(Out *out, Bytes expected, Bytes actual)
{
    size_t at = common_length(expected, actual);
    size_t start = 0;
    int line = 1;
    for (size_t i = 0; i < at; i++)
        if (expected.data[i] == '\n')
            start = i + 1, line++;
    out_format(out, "The first difference is on line %d of the output:\n", line);
    write_line(out, "  expected: ", expected, start, at);
    write_line(out, "  got:      ", actual, start, at);
}

static void describe_behaviour(const Trial *trial, Out *out)
{
    Bytes expected = observed_output(trial, trial->finding.expected);
    Bytes actual = observed_output(trial, trial->finding.actual);
    const char *ours = describe_observation(trial, trial->finding.expected);
    const char *theirs = describe_observation(trial, trial->finding.actual);
    bool same_output = same_bytes(expected, actual);
    if (!same_output)
        write_first_difference(out, expected, actual);
    if (same_output || !is(ours, theirs))
        out_format(out, "%s\n  expected: %s\n  got:      %s\n",
                   same_output ? "The output is the same, but not the ending:"
                               : "The endings differ too:",
                   ours, theirs);
}

/* Some languages end a trace of the stack with its cause, so of a long log both ends are shown. */
static void copy_log(const Trial *trial, Out *out)
{
    const char *at =
        read_file_start(trial->session->arena, trial_file(trial, FAULT_LOG), 1 << 20).data;
    int lines = 0;
    for (const char *c = at; *c; c++)
        lines += *c == '\n' || !c[1];
    for (int line = 0; line < lines; line++) {
        int length = (int)strcspn(at, "\n");
        if (line < LOG_LINES / 2 || line >= lines - LOG_LINES / 2)
            out_format(out, "%.*s\n", length < LOG_COLUMNS ? length : LOG_COLUMNS, at);
        else if (line == LOG_LINES / 2)
            out_text(out, "...\n");
        at += length + (at[length] == '\n');
    }
}

void describe_symptom(const Trial *trial, Out *out)
{
    Fault fault = trial->finding.fault;
    if (fault == FAULT_ACCEPTED_WRONG)
        out_text(out, "It should have been refused:\n");
    if (fault < FAULT_BEHAVIOUR || !blames_a_step(fault))
        copy_log(trial, out);
    else if (fault != FAULT_CONVENTION)
        describe_behaviour(trial, out);
    if (fault == FAULT_LAST_NEWLINE || fault == FAULT_CRLF || fault == FAULT_STATUS)
        out_format(out, "--waive=%s forgives this.\n",
                   fault == FAULT_CRLF     ? "crlf"
                   : fault == FAULT_STATUS ? "status"
                                           : "newline");
}
