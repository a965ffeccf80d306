#include "judge/trial.h"

#include "ir/stream.h"
#include "judge/backend.h"
#include "judge/behaviour.h"

#include <stdlib.h>

static const double PATIENCE_SECONDS = 3;

enum { MOST_INPUT_BYTES = 256 << 20 };

Trial *trial_new(Session *session, const Plan *plan, Subject subject, const char *name)
{
    Trial *trial = NEW(session->arena, Trial);
    *trial = (Trial){session,         plan,
                     subject,         make_folder(session->arena, session->workspace, name),
                     EVERY_STEP,      plan->time_limit,
                     PATIENCE_SECONDS};
    return trial;
}

Trial *trial_again(const Trial *trial, const char *name)
{
    Trial *again = trial_new(trial->session, trial->plan, trial->subject, name);
    again->command_limit = trial->command_limit;
    return again;
}

bool blames_a_step(Fault fault)
{
    return fault != FAULT_NONE && fault < SOURCE_IS_WRONG;
}

const PlanStep *step_of(const Trial *trial, int step)
{
    return &trial->plan->steps.items[step];
}

const PlanStep *culprit_of(const Trial *trial)
{
    return step_of(trial, trial->finding.culprit);
}

const char *trial_file(const Trial *trial, const char *name)
{
    return FORMAT(trial->session, "%s/%s", trial->folder, name);
}

const char *output_of(const Trial *trial, int step)
{
    if (step == THE_SOURCE)
        return trial->subject.file;
    return FORMAT(trial->session, "%s/%s.%s", trial->folder, step_of(trial, step)->label,
                  is(step_of(trial, step)->stage, "asm") ? "s" : "json");
}

bool is_front(const PlanStep *step)
{
    return is(step->pass, "parse") || is(step->pass, "check");
}

Ending run_step(Trial *trial, int index)
{
    const PlanStep *step = step_of(trial, index);
    trial->finding.culprit = index;
    Ending ending =
        run_command(trial, step, output_of(trial, step->input), output_of(trial, index));
    if (step->role != ROLE_OWN && ending.seconds > trial->finding.slowest)
        trial->finding.slowest = ending.seconds;
    return trial->finding.ending = ending;
}

static bool is_valid(const Trial *trial, const char *document, const char *stage)
{
    const char *option = FORMAT(trial->session, "--stage=%s", stage);
    return run_tool(trial, WORDS("sdt-verify", option), document, NULL).status == 0;
}

/* A refusal has status 1 and gives a reason. */
static Fault judge_ending(const Trial *trial, const PlanStep *step, Ending ending)
{
    const char *log = trial_file(trial, FAULT_LOG);
    if (ending.status == 0)
        return FAULT_NONE;
    if (was_stopped(ending))
        return FAULT_HANG;
    bool refuses = step->role == ROLE_REPLACEMENT && is_front(step) &&
                   ending.status == STATUS_WRONG_PROGRAM && file_size(log) > 0 &&
                   !log_shows_crash(trial, log);
    return refuses ? FAULT_REFUSED_RIGHT : FAULT_CRASH;
}

/* Whether the linker missed a function that the program leaves to C. */
static bool lacks_c_function(const Trial *trial)
{
    Arena *arena = trial->session->arena;
    const char *log = read_file(arena, trial_file(trial, FAULT_LOG)).data;
    int input = back_end_input(trial, trial->finding.culprit);
    if (is_back_end(step_of(trial, input))) /* it was linked to make the standard */
        return false;
    Document *document = document_open(output_of(trial, input), ANY_STAGE);
    FragmentList fragments = ir_read_all(document, arena);
    document_close(document);
    EACH(i, fragments)
        if (fragments.items[i]->kind == FRAGMENT_EXTERN &&
            strstr(log, arena_format(arena, "undefined reference to `%s'",
                                     fragments.items[i]->label->text)))
            return true;
    return false;
}

/* The interpreters differ in how much stack, memory and time a program needs, so one may run out
 * where the standard did not. Compiled code needs less than any, and tells that from a runaway. */
static bool agrees_when_compiled(const Trial *trial, const char *document)
{
    const char *executable = trial_file(trial, "compiled");
    return compile_document(trial, document, executable) &&
           agrees_with_standard(trial, execute(trial, "compiled", executable, time_allowed(trial)),
                                "x86");
}

static bool is_ir(const PlanStep *step)
{
    return is(step->stage, "ir") || is(step->stage, "canon");
}

/* IR that was not made from source may read a frame slot that was never set, or print an address.
 */
static Fault name_difference(const Trial *trial, const PlanStep *step)
{
    int standard = trial->plan->standard;
    if (step->role != ROLE_OWN && is_ir(step_of(trial, standard)) &&
        !agrees_when_compiled(trial, output_of(trial, standard)))
        return SOURCE_IS_UNDEFINED;
    return was_stopped(trial->finding.actual.ending) ? FAULT_ENDLESS : FAULT_BEHAVIOUR;
}

static Fault judge_assembly(Trial *trial, const PlanStep *step, const char *assembly)
{
    const char *executable = trial_file(trial, "program");
    if (!link_assembly(trial, assembly, executable))
        return lacks_c_function(trial) ? SOURCE_NEEDS_C : FAULT_INVALID;
    Observation actual = trial->finding.actual =
        execute(trial, "actual", executable, time_allowed(trial));
    if (strstr(read_file(trial->session->arena, observed_file(trial, actual, "check")).data,
               "convention "))
        return FAULT_CONVENTION;
    return agrees_with_standard(trial, actual, "x86") ? FAULT_NONE : name_difference(trial, step);
}

/* A saved allocation has nothing to be proved against, so what a filter makes of it is run. */
static Fault judge_back_end(Trial *trial, const PlanStep *step, const char *file)
{
    int index = trial->finding.culprit;
    if (is(step->stage, "asm"))
        return judge_assembly(trial, step, file);
    if (!is_valid(trial, file, step->stage))
        return FAULT_INVALID;
    if (is(step->stage, "allocated") && assem_of(trial, index))
        return is_proved(trial, index) ? FAULT_NONE : FAULT_ALLOCATION;
    const char *assembly = assembly_of(trial, index);
    bool is_finished = is(step->stage, "assem")
                           ? finish_assembly(trial, file, assembly)
                           : run_tool(trial, WORDS("sdt-emit"), file, assembly).status == 0;
    return is_finished ? judge_assembly(trial, step, assembly) : FAULT_INVALID;
}

static Fault judge_behaviour(Trial *trial, const PlanStep *step, const char *document)
{
    /* Where compiled code has the last word, the interpreter need not be waited for as long. */
    double limit = time_allowed(trial) / (is_ir(step) ? 3 : 1);
    Observation actual = trial->finding.actual = interpret(trial, "actual", NULL, document, limit);
    if (agrees_with_standard(trial, actual, step->pass))
        return FAULT_NONE;
    bool lacks_room = ran_out_of_room(trial, actual);
    if ((lacks_room || was_stopped(actual.ending)) && is_ir(step) && !trial->is_hasty &&
        agrees_when_compiled(trial, document))
        return FAULT_NONE;
    /* The side branches cannot be compiled, so there our own passes get the benefit of the doubt.
     */
    if (lacks_room && step->role == ROLE_OWN &&
        (is(step->stage, "tac") || is(step->stage, "place")) &&
        one_output_begins_the_other(trial, trial->finding.expected, actual))
        return FAULT_NONE;
    return name_difference(trial, step);
}

static bool has_other_tree(const Trial *trial, const PlanStep *step, const char *document)
{
    if (!trial->session->request.same_tree || step->role != ROLE_REPLACEMENT)
        return false;
    for (int i = 0; i <= trial->plan->standard; i++)
        if (is_front(step) && !is(step->stage, "tac") && is(step_of(trial, i)->stage, step->stage))
            return !same_tree(trial, output_of(trial, i), document);
    return false;
}

/* An ast document runs by way of our checker. */
static Fault judge_output(Trial *trial, const PlanStep *step, const char *file)
{
    if (is_back_end(step))
        return judge_back_end(trial, step, file);
    if (!is_valid(trial, file, step->stage))
        return FAULT_INVALID;
    if (has_other_tree(trial, step, file))
        return FAULT_OTHER_TREE;
    if (!is(step->stage, "ast"))
        return judge_behaviour(trial, step, file);
    const char *checked = trial_file(trial, "checked.json");
    if (run_tool(trial, WORDS("sdt-check"), file, checked).status != 0)
        return FAULT_MADE_WRONG;
    return judge_behaviour(trial, step, checked);
}

static bool is_judged(const Trial *trial, int index)
{
    if (trial->suspect == EVERY_STEP || index == trial->suspect)
        return true;
    return step_of(trial, index)->role != ROLE_OWN &&
           (trial->suspect == USERS_STEPS || step_leads_to(trial->plan, index, trial->suspect));
}

static bool is_needed(const Trial *trial, int index)
{
    for (int later = index; later < trial->plan->steps.count; later++)
        if (is_judged(trial, later) && step_leads_to(trial->plan, index, later))
            return true;
    return false;
}

static Fault tell(Trial *trial, Fault fault)
{
    trial->finding.fault = fault;
    if (trial->watcher)
        trial->watcher(trial, trial->finding.culprit);
    return fault;
}

static Fault judge_steps(Trial *trial)
{
    int *left_out = &trial->finding.left_out;
    for (int i = trial->plan->standard + 1; i < trial->plan->steps.count; i++) {
        const PlanStep *step = step_of(trial, i);
        if (!is_needed(trial, i) || (*left_out && step_leads_to(trial->plan, *left_out, i)))
            continue;
        Fault fault = judge_ending(trial, step, run_step(trial, i));
        /* sdt-tac may refuse a sound program as too large, which ends only its own branch. */
        if (step->role == ROLE_OWN && is(step->pass, "tac") &&
            trial->finding.ending.status == STATUS_WRONG_PROGRAM)
            *left_out = i, fault = FAULT_NONE;
        else if (!fault && is_judged(trial, i))
            fault = judge_output(trial, step, output_of(trial, i));
        if (tell(trial, fault))
            return fault;
    }
    return FAULT_NONE;
}

/* A document holds the prelude too, whose topics are not the program's. */
static TopicSet topics_in(const Trial *trial, const char *document)
{
    const char *alone = trial_file(trial, "alone.json");
    Job parse = {WORDS("sdt-parse", "--lang=tiger"), .input = trial->subject.file, .output = alone};
    bool has_prelude = trial->session->request.prelude && is(trial->plan->language, "tiger");
    return topics_of_document(has_prelude && run(trial->session, parse).status == 0 ? alone
                                                                                    : document);
}

/* Notes that the program uses these topics, and those of the document if there is one. */
static bool is_left_out(Trial *trial, TopicSet topics, int document)
{
    bool matters = trial->without || trial->session->request.suite;
    if (matters && document != THE_SOURCE && !is(step_of(trial, document)->stage, "tac"))
        topics |= topics_in(trial, output_of(trial, document));
    trial->finding.topics |= topics;
    return (topics & trial->without) != 0;
}

/* Every stage must read the same input, so it is saved. It may never end, so it is left alone
 * unless the document has a call of an input routine, or T's instruction. */
static void save_input(Trial *trial, const char *document)
{
    Arena arena = {0};
    const char *text = trial->subject.awaits_stdin ? read_file(&arena, document).data : "";
    bool reads =
        strstr(text, "\"sdt_read_") || strstr(text, "\"sdt_at_end\"") || strstr(text, "\"read\"");
    if (is_back_end(culprit_of(trial)))
        reads = strstr(text, " sdt_read_") || strstr(text, " sdt_at_end");
    arena_free(&arena);
    trial->subject.awaits_stdin = false;
    if (reads) {
        trial->subject.input = trial_file(trial, "stdin");
        spool(trial->session, NULL, trial->subject.input, MOST_INPUT_BYTES);
    }
}

static Observation run_standard(const Trial *trial, const char *document)
{
    const Request *request = &trial->session->request;
    if (is_back_end(culprit_of(trial)))
        return execute(trial, "expected", trial_file(trial, "standard"), trial->plan->time_limit);
    bool is_by_the_book = request->compiler && !request->full_rules;
    return interpret(trial, "expected", is_by_the_book ? WORDS("--portable") : NULL, document,
                     trial->plan->time_limit);
}

static bool is_as_expected(const Trial *trial)
{
    const Subject *subject = &trial->subject;
    Arena *arena = trial->session->arena;
    Observation seen = trial->finding.expected;
    if (subject->expected_status &&
        strtol(read_file(arena, subject->expected_status).data, NULL, 10) != seen.ending.status)
        return false;
    return !subject->expected_output ||
           same_bytes(read_file(arena, subject->expected_output), observed_output(trial, seen));
}

/* No interpreter takes a saved assem or allocated document, so that is compiled. */
static Fault observe_standard(Trial *trial, const char *document)
{
    if (is_back_end(culprit_of(trial)) &&
        !compile_document(trial, document, trial_file(trial, "standard")))
        return SOURCE_NEEDS_C;
    save_input(trial, document);
    Observation seen = trial->finding.expected = run_standard(trial, document);
    const char *error = observed_error(trial, seen);
    if (was_stopped(seen.ending))
        return SOURCE_IS_ENDLESS;
    if (strncmp(error, "sdt-run:", strlen("sdt-run:")) == 0) {
        write_file(trial_file(trial, FAULT_LOG),
                   read_file(trial->session->arena, observed_file(trial, seen, "err")));
        if (strstr(error, "not portable: "))
            return SOURCE_IS_NOT_PORTABLE;
        return is_ir(culprit_of(trial)) && strstr(error, "\n    at ") &&
                       !strstr(error, "a C function")
                   ? SOURCE_IS_UNDEFINED
                   : SOURCE_NEEDS_C;
    }
    if (is_left_out(trial, TOPIC(BASICS) | (strstr(error, "runtime error: ") ? TOPIC(CHECKS) : 0),
                    trial->plan->standard))
        return SOURCE_IS_LEFT_OUT;
    return is_as_expected(trial) ? FAULT_NONE : SOURCE_IS_NOT_AS_EXPECTED;
}

/* A saved document is the user's own, so if it is invalid no pass is to blame. */
static Fault make_standard_step(Trial *trial, int index)
{
    const PlanStep *step = step_of(trial, index);
    bool is_saved = is(step->command, "cat");
    Ending ending = run_step(trial, index);
    if (ending.status == STATUS_WRONG_PROGRAM)
        return is_left_out(trial, TOPIC(BASICS) | TOPIC(ERRORS), step->input)
                   ? SOURCE_IS_LEFT_OUT
                   : judge_wrong_program(trial);
    if (ending.status != 0)
        return judge_ending(trial, step, ending);
    if ((is_saved || is_judged(trial, index)) &&
        !is_valid(trial, output_of(trial, index), step->stage))
        return is_saved ? SOURCE_IS_WRONG : FAULT_INVALID;
    return index == trial->plan->standard ? observe_standard(trial, output_of(trial, index))
                                          : FAULT_NONE;
}

Fault examine(Trial *trial)
{
    trial->finding = (Finding){0};
    for (int i = 0; i <= trial->plan->standard; i++)
        if (tell(trial, make_standard_step(trial, i)))
            return trial->finding.fault;
    if (trial->suspect == NO_STEP)
        return FAULT_NONE;
    if (trial->session->request.compiler)
        return tell(trial, judge_compiler(trial, true));
    return judge_steps(trial);
}
