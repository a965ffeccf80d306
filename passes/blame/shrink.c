#include "shrink.h"

#include "judge/behaviour.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* The test runs for every candidate, so it judges one step and is impatient. A mistake that comes
 * of impatience is caught when the result is examined in full. */
static const double PATIENCE_SECONDS = 0.3;

enum { SPARE_STEPS = 300000, SLACK = 4, TEST_SECONDS = 600, MOST_TESTS = 250 };

typedef struct {
    int culprit;
    Fault fault;
    double command_limit;
    long long most_steps;
    TopicSet without;
    char language[8], emulator[PATH_MAX], name[PATH_MAX], input[PATH_MAX];
} Wanted;

static bool program_is_wrong(const Trial *trial)
{
    return !trial->finding.expected.name;
}

static Wanted describe_wanted(const Trial *trial, double usual)
{
    const Finding *finding = &trial->finding;
    bool waits = finding->fault == FAULT_HANG || finding->fault == FAULT_ENDLESS;
    double seconds = waits && (finding->fault == FAULT_HANG || trial->session->request.compiler)
                         ? usual
                         : finding->slowest;
    long long steps =
        program_is_wrong(trial) ? 0 : count_steps(trial, output_of(trial, trial->plan->standard));
    Wanted wanted = {finding->culprit, finding->fault,
                     seconds > 0 ? PATIENCE_SECONDS + SLACK * seconds : 1, SPARE_STEPS + 2 * steps,
                     trial->without};
    snprintf(wanted.language, sizeof wanted.language, "%s", trial->plan->asked_language);
    snprintf(wanted.emulator, PATH_MAX, "%s",
             trial->session->emulator ? trial->session->emulator : "");
    snprintf(wanted.name, PATH_MAX, "%s", trial->subject.name);
    snprintf(wanted.input, PATH_MAX, "%s",
             trial->subject.input ? trial->subject.input : "/dev/null");
    return wanted;
}

/* In a file, since sdt-reduce would replace the {} in a user's command. */
static const char *write_test(const Trial *trial, double usual)
{
    Session *session = trial->session;
    Arena *arena = session->arena;
    const char *folder = make_folder(arena, session->workspace, "wanted");
    Wanted wanted = describe_wanted(trial, usual);
    write_file(FORMAT(session, "%s/wanted", folder), (Bytes){(const char *)&wanted, sizeof wanted});
    write_file(FORMAT(session, "%s/plan", folder), trial->plan->text);
    const char *script = FORMAT(session, "%s/test", folder);
    const char *line =
        FORMAT(session, "exec sdt-blame --test-of %s%s\n", shell_quote(arena, folder),
               quote_words(session, session->request.words));
    write_file(script, (Bytes){line, strlen(line)});
    return FORMAT(session, "exec bash %s", shell_quote(arena, script));
}

void shrink(const Trial *trial, double usual, const char *result)
{
    Session *session = trial->session;
    const Request *request = &session->request;
    const char *language = trial->plan->asked_language;
    Words options = {0};
    PUSH(session->arena, &options, FORMAT(session, "-j%lld", request->jobs));
    PUSH(session->arena, &options, FORMAT(session, "--max-tests=%d", MOST_TESTS));
    if (request->prelude && is(language, "tiger"))
        PUSH(session->arena, &options, FORMAT(session, "--prelude=%s", request->prelude));
    if (program_is_wrong(trial))
        PUSH(session->arena, &options, "--wrong");
    const char *const *words =
        WORDS("sdt-reduce", "--test", write_test(trial, usual), "--lang", language, "--timeout",
              FORMAT(session, "%d", TEST_SECONDS), "-o", result, trial->subject.file);
    run(session, (Job){join_words(session, words, options), .shows_errors = isatty(STDERR_FILENO)});
}

int test_candidate(Session *session)
{
    const char *folder = session->request.test_of;
    const Wanted *wanted =
        (const Wanted *)read_file(session->arena, FORMAT(session, "%s/wanted", folder)).data;
    Plan *plan =
        decode_plan(session, read_file(session->arena, FORMAT(session, "%s/plan", folder)));
    plan->asked_language = wanted->language;
    session->emulator = wanted->emulator;
    Trial *trial =
        trial_new(session, plan, (Subject){wanted->name, getenv("SDT_CANDIDATE"), wanted->input},
                  "candidate");
    trial->suspect = wanted->culprit;
    trial->command_limit = wanted->command_limit;
    trial->patience = PATIENCE_SECONDS;
    trial->is_hasty = true;
    trial->most_steps = wanted->most_steps;
    trial->without = wanted->without;
    return examine(trial) != wanted->fault || trial->finding.culprit != wanted->culprit;
}
