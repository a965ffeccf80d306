/* A row for each step, and the last line. */
#include "explain/explain.h"
#include "judge/backend.h"
#include "judge/behaviour.h"

enum { COMMAND_WIDTH = 24 };

static const struct {
    const char *row; /* NULL: how the step ended */
    const char *verdict;
    const char *of_compiler; /* the whole line, where it reads otherwise */
} wording[FAULT_COUNT] = {
    [FAULT_CRASH] = {NULL, "crashed"},
    [FAULT_HANG] = {NULL, "hung"},
    [FAULT_INVALID] = {"invalid", "wrote an invalid document"},
    [FAULT_MADE_WRONG] = {"refused", "changed the program into a wrong one"},
    [FAULT_REFUSED_RIGHT] = {"refused", "refused a right program"},
    [FAULT_ACCEPTED_WRONG] = {"accepted", "accepted a wrong program"},
    [FAULT_OTHER_TREE] = {"another tree", "built another tree"},
    [FAULT_ALLOCATION] = {"fails the proof", "made a wrong allocation"},
    [FAULT_BEHAVIOUR] = {"differs", "changed the program's behaviour",
                         "the compiled program gave wrong output"},
    [FAULT_ENDLESS] = {"does not end", "changed the program's behaviour: it no longer ends",
                       "the compiled program hung"},
    [FAULT_CONVENTION] = {"breaks the convention", "broke the calling convention"},
    [FAULT_PROGRAM_CRASH] = {"its program crashed", NULL, "the compiled program crashed"},
    [FAULT_LAST_NEWLINE] =
        {"differs", NULL, "the compiled program gave wrong output: only the last newline differs"},
    [FAULT_CRLF] = {"differs", NULL,
                    "the compiled program gave wrong output: its lines end in CRLF"},
    [FAULT_STATUS] = {"differs", NULL, "the compiled program gave a wrong exit status"},
    [SOURCE_IS_WRONG] = {"refused", "the source program is wrong"},
    [SOURCE_IS_ENDLESS] = {"does not end", "the program itself does not end"},
    [SOURCE_NEEDS_C] = {"cannot run", "the program cannot run by itself"},
    [SOURCE_IS_UNDEFINED] = {"undefined", "what the program does is not defined"},
    [SOURCE_IS_NOT_PORTABLE] = {"not portable", "the program is not portable"},
    [SOURCE_IS_NOT_AS_EXPECTED] = {"differs", "the program does not give its expected result"},
    [SOURCE_IS_LEFT_OUT] = {"left out", "the program's topic is left out"},
};

static const char *without_culprit(const Trial *trial)
{
    Fault fault = trial->finding.fault;
    const char *line = FORMAT(trial->session, "no pass is to blame: %s", wording[fault].verdict);
    if (fault != SOURCE_IS_ENDLESS)
        return line;
    return FORMAT(trial->session, "%s within %g s and %d MB of output", line,
                  trial->plan->time_limit, MOST_OUTPUT_MEGABYTES);
}

const char *culprit_name(const Trial *trial)
{
    const PlanStep *step = culprit_of(trial);
    return FORMAT(trial->session, "%s%s", step->role == ROLE_FILTER ? "the filter after " : "",
                  step->pass);
}

const char *verdict_of(const Trial *trial, const char *opt_step)
{
    Fault fault = trial->finding.fault;
    const PlanStep *step = culprit_of(trial);
    if (!blames_a_step(fault))
        return fault ? without_culprit(trial) : "all stages agree";
    if (step->role == ROLE_COMPILER && wording[fault].of_compiler)
        return wording[fault].of_compiler;
    return FORMAT(trial->session, "%s%s %s", culprit_name(trial),
                  opt_step ? FORMAT(trial->session, " (step %s)", opt_step) : "",
                  fault == FAULT_INVALID && is(step->stage, "asm") ? "wrote invalid assembly"
                                                                   : wording[fault].verdict);
}

static void write_row(const Trial *trial, int index, const char *colour, const char *result)
{
    Session *session = trial->session;
    const PlanStep *step = step_of(trial, index);
    const char *label = step->label;
    if (is(step->stage, "asm"))
        label = FORMAT(session, "%s%s", session->request.target, label + strlen("asm"));
    int length = (int)strcspn(step->command, step->role == ROLE_OWN ? " " : "\n");
    bool is_cut = length > COMMAND_WIDTH;
    const char *command = FORMAT(session, "%.*s%s", is_cut ? COMMAND_WIDTH - 3 : length,
                                 step->command, is_cut ? "..." : "");
    say(colour, "%-14s %-*s %s", label, COMMAND_WIDTH, command, result);
}

static const char *sound_result(const Trial *trial, int step)
{
    Observation expected = trial->finding.expected;
    AllocationCost cost = allocation_cost(trial, step);
    if (cost.is_known)
        return FORMAT(trial->session, "proved: %s", describe_cost(trial->session, cost));
    if (is(step_of(trial, step)->stage, "allocated") && assem_of(trial, step))
        return "proved";
    if (step != trial->plan->standard)
        return step < trial->plan->standard ? "valid" : "same";
    return FORMAT(trial->session, "%zu bytes of output, %s",
                  file_size(observed_file(trial, expected, "out")),
                  describe_observation(trial, expected));
}

void show_row(const Trial *trial, int step)
{
    Fault fault = trial->finding.fault;
    if (!fault || step < trial->finding.culprit) {
        write_row(trial, step, NULL,
                  step > 0 && step == trial->finding.left_out ? "left out: too large for T"
                                                              : sound_result(trial, step));
        return;
    }
    write_row(trial, step, RED,
              wording[fault].row ? wording[fault].row
                                 : describe_ending(trial, trial->finding.ending));
    while (++step < trial->plan->steps.count)
        write_row(trial, step, NULL, "not reached");
}

void show_rows(const Trial *trial)
{
    bool is_right = trial->finding.expected.name != NULL;
    for (int step = 0; trial->suspect == EVERY_STEP && step <= trial->finding.culprit; step++)
        if (is_right || step == trial->finding.culprit)
            show_row(trial, step);
}
