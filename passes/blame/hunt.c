/* sdt-blame --hunt: tries the built-in suite and then generated programs until one shows a fault,
 * shrinks it, and reports it. The programs are numbered, and the first in that order that fails is
 * the one taken, however many are tried at a time. */
#include "hunt.h"

#include "ast/language.h"
#include "batch.h"
#include "explain/explain.h"
#include "process/tasks.h"
#include "shrink.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Programs grow from one to the next: a blunt fault shows in a small one, which is quick to shrink.
 */
enum { SIZE_STEP = 5, FULL_SIZE = 100, PROGRAM_SLACK = 100, LONGEST_SHOWN = 1200 };

/* One of the kinds of program that take turns. */
typedef struct {
    const Plan *plan;
    bool is_wrong;
} Quarry;

typedef struct {
    Course course;
    const char *language;
    BatchList batches;
    VEC(Quarry) quarries;
    long long tried, judged; /* of all, and of the generated programs */
    Trial *found;
    const char *origin, *shrunk, *output;
} Hunt;

static const char *extension_of(const char *language)
{
    return language_named(language) ? language_named(language)->extension : ".ir";
}

/* Without --lang, the extension of the output chooses the language. */
static const char *choose_language(const Request *request)
{
    const char *dot = request->output ? strrchr(request->output, '.') : NULL;
    const char *language = request->language;
    if (!language && dot)
        language = language_of_file(dot) ? language_of_file(dot)->name
                   : is(dot, ".ir")      ? "ir"
                                         : NULL;
    if (language && is(language, "t"))
        fail("--hunt cannot generate T listings; try 'sdt-blame --help'");
    return language ? language : "tiger";
}

/* What -o names is the user's to write over. IR that is found in a hunt for source goes beside it.
 */
static const char *choose_output(const Hunt *hunt, const char *language)
{
    Session *session = hunt->course.session;
    const char *given = session->request.output;
    if (given && (is(language, hunt->language) || is(given, "-") || !is_replaceable(given)))
        return given;
    const char *stem = given ? FORMAT(session, "%.*s%s", (int)(last_component(given) - given),
                                      given, program_name(given)->text)
                             : "small";
    const char *output = FORMAT(session, "%s%s", stem, extension_of(language));
    for (int count = 2; file_exists(output); count++)
        output = FORMAT(session, "%s-%d%s", stem, count, extension_of(language));
    return output;
}

/* Better to learn now than after the hunt that the output cannot be written. */
static void check_output(const Hunt *hunt)
{
    Session *session = hunt->course.session;
    const char *output = choose_output(hunt, hunt->language);
    const char *folder = FORMAT(session, "%.*s.", (int)(last_component(output) - output), output);
    if (session->request.prelude && is_same_file(session->request.prelude, output))
        fail("will not write over the input %s", output);
    if (!is(output, "-") &&
        access(is_replaceable(output) && !file_exists(output) ? folder : output, W_OK) != 0)
        fail("cannot write %s: %s", output, strerror(errno));
}

static void add_quarry(Hunt *hunt, const Plan *plan, bool is_wrong)
{
    EACH(i, hunt->quarries)
        if (hunt->quarries.items[i].plan == plan && hunt->quarries.items[i].is_wrong == is_wrong)
            return;
    if (hunt->quarries.count == 0 || course_tries(&hunt->course, plan, is_wrong))
        PUSH(hunt->course.session->arena, &hunt->quarries, (Quarry){plan, is_wrong});
}

static void choose_quarries(Hunt *hunt)
{
    Course *course = &hunt->course;
    const Request *request = &course->session->request;
    add_quarry(hunt, course_plan(course, hunt->language, false), false);
    if (!has_commands(request) && !request->compiler)
        return;
    if (!course->without_ir && !request->compiler)
        add_quarry(hunt, course_plan(course, "ir", true), false);
    add_quarry(hunt, course_plan(course, hunt->language, true), false);
    if (!(course->without & TOPIC(ERRORS)) && !is(hunt->language, "ir"))
        add_quarry(hunt, course_plan(course, hunt->language, false), true);
}

/* The options for sdt-gen that make generated program `n`. */
static Words recipe_of(const Hunt *hunt, long long n)
{
    Session *session = hunt->course.session;
    const Request *request = &session->request;
    Quarry quarry = hunt->quarries.items[n % hunt->quarries.count];
    long long round = n / hunt->quarries.count;
    long long size = round < FULL_SIZE / SIZE_STEP ? (round + 1) * SIZE_STEP : FULL_SIZE;
    Words recipe = {0};
    PUSH(session->arena, &recipe, FORMAT(session, "--lang=%s", quarry.plan->asked_language));
    /* Wrong programs go round their kinds of error by consecutive seeds. */
    PUSH(session->arena, &recipe,
         FORMAT(session, "--seed=%lld",
                (request->seed == NOT_GIVEN ? 1 : request->seed) + (quarry.is_wrong ? round : n)));
    PUSH(session->arena, &recipe,
         FORMAT(session, "--size=%lld",
                request->size != NOT_GIVEN ? request->size
                : quarry.is_wrong          ? SIZE_STEP
                                           : size));
    if (quarry.is_wrong)
        PUSH(session->arena, &recipe, "--wrong");
    if (request->compiler && !request->full_rules)
        PUSH(session->arena, &recipe, "--portable");
    if (hunt->course.without)
        PUSH(session->arena, &recipe,
             FORMAT(session, "--without=%s", spell_topics(session, hunt->course.without)));
    return recipe;
}

static Trial *generated_trial(const Hunt *hunt, long long n)
{
    const Plan *plan = hunt->quarries.items[n % hunt->quarries.count].plan;
    int slack = hunt->course.session->request.size == NOT_GIVEN ? PROGRAM_SLACK : 0;
    Trial *trial =
        course_trial(&hunt->course, plan, (Subject){0}, hunt->course.cases.count + n, slack);
    trial->subject.name = FORMAT(trial->session, "generated%s", extension_of(plan->asked_language));
    trial->subject.file = trial_file(trial, trial->subject.name);
    trial->subject.input = trial_file(trial, "stdin");
    return trial;
}

static int try_generated(void *context, long long n)
{
    Trial *trial = generated_trial(context, n);
    Session *session = trial->session;
    Words recipe = recipe_of(context, n);
    Job program = {join_words(session, WORDS("sdt-gen"), recipe), .output = trial->subject.file,
                   .shows_errors = true};
    Job input = {join_words(session, WORDS("sdt-gen", "--input"), recipe),
                 .output = trial->subject.input, .shows_errors = true};
    if (run(session, program).status != 0 || run(session, input).status != 0)
        _exit(STATUS_FAILURE);
    examine(trial);
    hand_over(trial);
    return 0;
}

/* False at a fault. */
static bool take_trial(Hunt *hunt, Trial *trial, int programs, const char *origin)
{
    take_over(&hunt->course, trial);
    hunt->tried += programs;
    if (blames_a_step(trial->finding.fault)) {
        hunt->found = trial;
        hunt->origin = origin;
        return false;
    }
    remove_folder(trial->folder);
    show_progress(FORMAT(trial->session, "tried %lld of %d cases and %lld programs", hunt->tried,
                         hunt->course.cases.count, trial->session->request.hunt));
    return true;
}

static bool take_generated(void *context, long long n, int unused)
{
    (void)unused;
    Hunt *hunt = context;
    Trial *trial = generated_trial(hunt, n);
    const char *origin =
        FORMAT(trial->session, "sdt-gen%s", quote_words(trial->session, recipe_of(hunt, n)));
    if (!take_trial(hunt, trial, 1, origin))
        return false;
    if (trial->finding.fault ==
        (hunt->quarries.items[n % hunt->quarries.count].is_wrong ? SOURCE_IS_WRONG : FAULT_NONE))
        hunt->judged++;
    else if (trial->finding.fault != SOURCE_IS_LEFT_OUT)
        remark("warning: cannot judge the program from %s", origin);
    return true;
}

static int try_cases(void *context, long long index)
{
    const Hunt *hunt = context;
    return try_batch(&hunt->course, hunt->batches.items[index]);
}

static bool take_cases(void *context, long long index, int whose)
{
    Hunt *hunt = context;
    Session *session = hunt->course.session;
    Batch batch = hunt->batches.items[index];
    const Case *c = &hunt->course.cases.items[batch.first + (whose == WHOLE_BATCH ? 0 : whose - 1)];
    const char *origin = whose == WHOLE_BATCH
                             ? "several cases together"
                             : FORMAT(session, "the case \"%s\" (%s)", c->title, c->topic);
    return take_trial(hunt, batch_trial(&hunt->course, batch, whose),
                      whose == WHOLE_BATCH ? batch.count : whose, origin);
}

static void search(void *context)
{
    Hunt *hunt = context;
    Session *session = hunt->course.session;
    const Request *request = &session->request;
    hunt->batches = make_batches(&hunt->course);
    run_tasks(&session->supervisor,
              &(Tasks){hunt->batches.count, request->jobs, hunt, try_cases, take_cases});
    if (!hunt->found)
        run_tasks(&session->supervisor,
                  &(Tasks){request->hunt, request->jobs, hunt, try_generated, take_generated});
}

static void shrink_found(void *context)
{
    Hunt *hunt = context;
    hunt->found = prefer_unoptimised(hunt->found);
    if (!could_not_start(hunt->found->finding.ending))
        shrink(hunt->found, hunt->course.slowest, hunt->shrunk);
}

/* Tries the file as the user would, and makes it the find if it shows a fault. */
static bool confirm(Hunt *hunt, const char *file, const char *name)
{
    Trial *trial = trial_again(hunt->found, name);
    trial->subject = (Subject){hunt->output, file, hunt->found->subject.input};
    if (file == hunt->shrunk && hunt->found->finding.fault == FAULT_ENDLESS) {
        /* The larger program has been waited for in full. */
        trial->patience /= 2;
        trial->command_limit /= 2;
    }
    if (!file_exists(file) || !blames_a_step(examine(trial)))
        return false;
    hunt->found = trial;
    return true;
}

static void confirm_found(void *context)
{
    Hunt *hunt = context;
    if (!confirm(hunt, hunt->shrunk, "small") && !confirm(hunt, hunt->found->subject.file, "whole"))
        hunt->found->is_flaky = true;
}

static void save_found(const Hunt *hunt)
{
    Bytes text = read_file(hunt->course.session->arena, hunt->found->subject.file);
    bool is_shown = text.length <= LONGEST_SHOWN || is(hunt->output, "-");
    if (!is(hunt->output, "-"))
        save_for_user(hunt->output, text);
    say(NULL, "Wrote %zu bytes to %s.\n", text.length, hunt->output);
    if (is_shown)
        say(NULL, "%s", text.data);
}

static int report_found(Hunt *hunt)
{
    Session *session = hunt->course.session;
    const char *language = hunt->found->plan->asked_language;
    say(RED, "Found in program %lld: %s.", hunt->tried, verdict_of(hunt->found, NULL));
    say(NULL, "Shrinking the %zu bytes from %s.", file_size(hunt->found->subject.file),
        hunt->origin);
    hunt->output = choose_output(hunt, language);
    hunt->shrunk = FORMAT(session, "%s/small%s", session->workspace, extension_of(language));
    if (!interruptibly(session, shrink_found, hunt))
        remark("interrupted after %lld programs; the smallest so far is in %s", hunt->tried,
               hunt->output);
    interruptibly(session, confirm_found, hunt);
    hunt->found->subject.name = hunt->output;
    save_found(hunt);
    show_rows(hunt->found);
    return report(hunt->found);
}

/* IR reaches a pass as it was written, and so finds its faults sooner. But whoever names a source
 * file for the result gets source, if that shows the fault. */
static void put_ir_first(Hunt *hunt)
{
    CaseList cases = hunt->course.cases;
    hunt->course.cases = (CaseList){0};
    for (int is_ir = 1; is_ir >= 0; is_ir--)
        EACH(i, cases)
            if (is(cases.items[i].plan->language, "ir") == is_ir)
                PUSH(hunt->course.session->arena, &hunt->course.cases, cases.items[i]);
}

int hunt(Session *session)
{
    const char *language = choose_language(&session->request);
    Hunt hunt = {course_open(session, NULL, language), language};
    check_output(&hunt);
    choose_quarries(&hunt);
    if (!session->request.output && !session->request.language)
        put_ir_first(&hunt);
    bool ended = interruptibly(session, search, &hunt);
    show_progress("");
    if (hunt.found)
        return report_found(&hunt);
    if (!ended)
        remark("interrupted after %lld programs, none of which showed a fault", hunt.tried);
    else if (hunt.judged == 0)
        fail("no program could be judged");
    else
        say(GREEN, "all stages agree on %lld programs", hunt.judged);
    return STATUS_OK;
}
