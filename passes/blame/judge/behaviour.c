#include "judge/behaviour.h"

#include "doc/document.h"

#include <stdlib.h>
#include <unistd.h>

enum { LONGEST_ERROR = 10000, SLOWDOWN_ALLOWED = 20 };

const char *observed_file(const Trial *trial, Observation seen, const char *extension)
{
    return FORMAT(trial->session, "%s/%s.%s", trial->folder, seen.name, extension);
}

Observation observe(const Trial *trial, const char *name, Job job)
{
    Observation seen = {name};
    job.input = trial->subject.input;
    job.output = observed_file(trial, seen, "out");
    job.errors = observed_file(trial, seen, "err");
    job.most_bytes = (size_t)MOST_OUTPUT_MEGABYTES << 20;
    job.words = join_words(trial->session, job.words, trial->session->request.arguments);
    seen.ending = run(trial->session, job);
    return seen;
}

Observation interpret(const Trial *trial, const char *name, const char *const *options,
                      const char *document, double limit)
{
    Arena *arena = trial->session->arena;
    Words rest = {0};
    for (; options && *options; options++)
        PUSH(arena, &rest, *options);
    if (trial->most_steps > 0)
        PUSH(arena, &rest,
             arena_format(arena, "--max-steps=%lld",
                          trial->most_steps * (trial->finding.expected.name ? 10 : 1)));
    PUSH(arena, &rest, document);
    PUSH(arena, &rest, "--");
    Observation seen = observe(trial, name,
                               (Job){join_words(trial->session, WORDS("sdt-run"), rest),
                                     .limit = limit, .environment = WORDS("NO_COLOR", "1")});
    if (trial->most_steps > 0 && strstr(observed_error(trial, seen), "(--max-steps)"))
        seen.ending = (Ending){JOB_OUT_OF_TIME, -1};
    return seen;
}

/* Argument 0 is what the interpreters make it. A saved document names its own source. */
static const char *argument_zero(const Trial *trial)
{
    Arena *arena = trial->session->arena;
    if (!is(step_of(trial, 0)->command, "cat"))
        return program_name(trial->subject.name)->text;
    Document *document = document_open(output_of(trial, 0), ANY_STAGE);
    const char *name = arena_format(arena, "%s", program_name(document->header.source.name)->text);
    document_close(document);
    return name;
}

Observation execute(const Trial *trial, const char *name, const char *executable, double limit)
{
    const Session *session = trial->session;
    const char *log = observed_file(trial, (Observation){name}, "check");
    const char *zero = argument_zero(trial);
    bool is_native = !*session->emulator;
    if (is_native && access(executable, X_OK) != 0)
        fail("programs may not be run from %s; set TMPDIR to another folder", session->workspace);
    write_file(log, (Bytes){0});
    return observe(trial, name,
                   (Job){is_native ? WORDS(zero) : WORDS(session->emulator, "-0", zero, executable),
                         .program = is_native ? executable : NULL, .limit = limit,
                         .environment = WORDS("SDT_CHECK_LOG", log)});
}

double time_allowed(const Trial *trial)
{
    double taken = trial->finding.expected.ending.seconds;
    return trial->plan->time_limit == 0 ? 0 : trial->patience + SLOWDOWN_ALLOWED * taken;
}

Bytes observed_output(const Trial *trial, Observation seen)
{
    return read_file(trial->session->arena, observed_file(trial, seen, "out"));
}

const char *observed_error(const Trial *trial, Observation seen)
{
    if (was_stopped(seen.ending))
        return "";
    Bytes text =
        read_file_start(trial->session->arena, observed_file(trial, seen, "err"), LONGEST_ERROR);
    bool has_newline = text.length > 0 && text.data[text.length - 1] == '\n';
    return FORMAT(trial->session, "%.*s", (int)text.length - has_newline, text.data);
}

bool ran_out_of_room(const Trial *trial, Observation seen)
{
    const char *error = strstr(observed_error(trial, seen), "runtime error: ");
    return error && (is(error, "runtime error: stack overflow") ||
                     is(error, "runtime error: out of memory"));
}

size_t common_length(Bytes one, Bytes other)
{
    size_t at = 0;
    while (at < one.length && at < other.length && one.data[at] == other.data[at])
        at++;
    return at;
}

bool same_bytes(Bytes one, Bytes other)
{
    return one.length == other.length && common_length(one, other) == one.length;
}

/* Outputs may be large, so they are not kept. */
static bool compare_outputs(const Trial *trial, Observation one, Observation other, bool to_the_end)
{
    Arena arena = {0};
    Bytes a = read_file(&arena, observed_file(trial, one, "out"));
    Bytes b = read_file(&arena, observed_file(trial, other, "out"));
    size_t shared = common_length(a, b);
    arena_free(&arena);
    return (shared == a.length) + (shared == b.length) > to_the_end;
}

bool one_output_begins_the_other(const Trial *trial, Observation one, Observation other)
{
    return compare_outputs(trial, one, other, false);
}

/* Gives the ":LINE:COL: " before the text of an error, or NULL. */
static const char *position_before(const char *start, const char *text)
{
    const char *at = text - 2;
    for (int numbers = 0; numbers < 2; numbers++) {
        if (at <= start || *at != ':' || !strchr("0123456789", at[-1]))
            return NULL;
        do
            at--;
        while (at > start && strchr("0123456789", *at));
    }
    return *at == ':' ? at : NULL;
}

/* Positions are optional in documents, so they count only when both errors have one. */
static bool same_error(const char *one, const char *other)
{
    const char *text = strstr(one, "runtime error: ");
    const char *other_text = strstr(other, "runtime error: ");
    if (!text || !other_text)
        return is(one, other);
    const char *position = position_before(one, text);
    const char *other_position = position_before(other, other_text);
    return position && other_position ? is(position, other_position) : is(text, other_text);
}

bool agrees_with_standard(const Trial *trial, Observation actual, const char *pass)
{
    Observation expected = trial->finding.expected;
    /* Engines run out of stack or memory at different points, or not at all. */
    if (ran_out_of_room(trial, expected))
        return one_output_begins_the_other(trial, expected, actual);
    /* IR that divides without a test may lose the division, if its result is not needed. */
    if ((is(pass, "opt") || is(pass, "x86")) &&
        is(observed_error(trial, expected), "runtime error: division by zero"))
        return file_size(observed_file(trial, actual, "out")) >=
                   file_size(observed_file(trial, expected, "out")) &&
               one_output_begins_the_other(trial, expected, actual);
    /* T checks an index after it has the value, so it may meet another error first. */
    return expected.ending.status == actual.ending.status &&
           compare_outputs(trial, expected, actual, true) &&
           (is(pass, "tac") ||
            same_error(observed_error(trial, expected), observed_error(trial, actual)));
}

/* The profile's last line ends with the total. */
long long count_steps(const Trial *trial, const char *document)
{
    Observation seen =
        interpret(trial, "counted", WORDS("--profile"), document, 2 * time_allowed(trial));
    const char *profile = read_file(trial->session->arena, observed_file(trial, seen, "err")).data;
    const char *last_word = strrchr(profile, ' ');
    return was_stopped(seen.ending) || !strstr(profile, "\ntotal ") ? NOT_GIVEN
                                                                    : strtoll(last_word, NULL, 10);
}
