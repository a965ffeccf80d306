/* sdt-blame --suite: every case is tried, whatever became of the others. */
#include "grade.h"

#include "explain/explain.h"
#include "judge/backend.h"
#include "judge/behaviour.h"
#include "process/tasks.h"

typedef struct {
    Course course;
    ResultList results;
} Grading;

static void leave_text(const Trial *trial, const char *name, void (*write)(const Trial *, Out *))
{
    Out text = {0};
    if (trial->finding.fault && trial->finding.fault != SOURCE_IS_LEFT_OUT)
        write(trial, &text);
    write_file(trial_file(trial, name), (Bytes){text.data, text.length});
    out_close(&text);
}

/* In the last document that was judged, which is what a user's optimizer has made. */
static long long steps_executed(const Trial *trial)
{
    int step = trial->finding.culprit;
    while (!plan_has_commands(trial->plan) && step > 0 && !is(step_of(trial, step)->stage, "canon"))
        step--;
    const char *stage = step_of(trial, step)->stage;
    if (trial->finding.fault || is(stage, "ast") || is_back_end(step_of(trial, step)) ||
        is(stage, "program"))
        return NOT_GIVEN;
    return count_steps(trial, output_of(trial, step));
}

/* Of the last allocation that a user's command made. */
static AllocationCost cost_of(const Trial *trial)
{
    AllocationCost cost = {0};
    for (int step = trial->finding.culprit; !trial->finding.fault && !cost.is_known && step > 0;
         step--)
        cost = allocation_cost(trial, step);
    return cost;
}

static int try_case(void *context, long long index)
{
    const Course *course = &((Grading *)context)->course;
    Session *session = course->session;
    Trial *trial = case_trial(course, index);
    Fault fault = examine(trial);
    trial->finding.steps = steps_executed(trial);
    trial->finding.cost = cost_of(trial);
    leave_text(trial, "symptom", describe_symptom);
    if (blames_a_step(fault) && session->request.keep) {
        Out unused = {0};
        keep_evidence(trial,
                      FORMAT(session, "%s/%s%s", session->request.keep,
                             course->cases.items[index].path, strrchr(trial->subject.file, '.')),
                      &unused);
    }
    leave_text(trial, "where", locate);
    hand_over(trial);
    return 0;
}

static Mark mark_of(const Case *c, Fault fault)
{
    if (blames_a_step(fault))
        return MARK_FAILED;
    if (fault == SOURCE_IS_LEFT_OUT || fault == SOURCE_IS_NOT_PORTABLE)
        return MARK_SKIPPED;
    return fault == (c->must_be_refused ? SOURCE_IS_WRONG : FAULT_NONE) ? MARK_PASSED : MARK_BROKEN;
}

static const char *verdict_of_case(const Case *c, const Trial *trial)
{
    if (c->must_be_refused && trial->finding.fault == SOURCE_IS_WRONG)
        return "refused, as it should be";
    if (c->must_be_refused && trial->finding.fault == FAULT_NONE)
        return "no pass is to blame: the program is not wrong";
    return verdict_of(trial, NULL);
}

static TopicSet topic_named(const char *name)
{
    for (int topic = 0; topic < TOPIC_COUNT; topic++)
        if (is(topic_names[topic], name))
            return TOPIC_BIT(topic);
    return 0;
}

static bool take_result(void *context, long long index, int unused)
{
    (void)unused;
    Grading *grading = context;
    Session *session = grading->course.session;
    const Case *c = &grading->course.cases.items[index];
    Trial *trial = case_trial(&grading->course, index);
    take_over(&grading->course, trial);
    Result result = {c,
                     mark_of(c, trial->finding.fault),
                     verdict_of_case(c, trial),
                     "",
                     "",
                     trial->finding.steps,
                     trial->finding.topics | topic_named(c->topic),
                     trial->finding.cost};
    if (result.mark != MARK_PASSED) {
        result.symptom = read_file(session->arena, trial_file(trial, "symptom")).data;
        result.place = read_file(session->arena, trial_file(trial, "where")).data;
    }
    remove_folder(trial->folder);
    PUSH(session->arena, &grading->results, result);
    show_progress("");
    scorecard_add(&grading->course, &result, grading->results.count);
    show_progress(FORMAT(session, "tried %d of %d cases", grading->results.count,
                         grading->course.cases.count));
    return true;
}

/* Counts the results with that mark that use `topic` and none of `gone`. */
static int count_using(ResultList results, Mark mark, TopicSet topic, TopicSet gone)
{
    int count = 0;
    EACH(i, results)
        count += results.items[i].mark == mark && (results.items[i].topics & topic) &&
                 !(results.items[i].topics & gone);
    return count;
}

/* Topics that between them cover every failure, chosen greedily: the most failures for the fewest
 * cases that pass. NULL if there is no failure, or one that uses nothing but the basics. */
static const char *find_way_round(const Course *course, ResultList results)
{
    TopicSet gone = 0;
    while (count_using(results, MARK_FAILED, ~(TopicSet)0, gone) > 0) {
        TopicSet best = 0;
        double best_gain = 0;
        for (int topic = TOPIC_BASICS + 1; topic < TOPIC_COUNT; topic++) {
            double gain = count_using(results, MARK_FAILED, TOPIC_BIT(topic), gone) /
                          (1.0 + count_using(results, MARK_PASSED, TOPIC_BIT(topic), gone));
            if (gain > best_gain)
                best = TOPIC_BIT(topic), best_gain = gain;
        }
        if (!best)
            return NULL;
        gone |= best;
    }
    const char *already = course->session->request.without;
    return gone ? FORMAT(course->session, "%s%s%s", already ? already : "", already ? "," : "",
                         spell_topics(course->session, gone))
                : NULL;
}

static void run_suite(void *context)
{
    Grading *grading = context;
    Session *session = grading->course.session;
    run_tasks(&session->supervisor, &(Tasks){grading->course.cases.count, session->request.jobs,
                                             grading, try_case, take_result});
}

int grade(Session *session)
{
    const Request *request = &session->request;
    const char *language = request->language;
    if (!language && !request->operand && (has_commands(request) || request->compiler))
        language = "tiger";
    Grading grading = {course_open(session, request->operand, language)};
    if (grading.course.cases.count == 0)
        fail("%s has no case that these options could be tried on",
             request->operand ? request->operand : "the suite");
    scorecard_begin(&grading.course);
    if (!interruptibly(session, run_suite, &grading))
        remark("interrupted after %d of %d cases", grading.results.count,
               grading.course.cases.count);
    show_progress("");
    scorecard_end(&grading.course, grading.results,
                  find_way_round(&grading.course, grading.results));
    int marks[MARK_COUNT] = {0};
    EACH(i, grading.results)
        marks[grading.results.items[i].mark]++;
    if (marks[MARK_FAILED] > 0)
        return STATUS_FAULT_FOUND;
    return marks[MARK_BROKEN] > 0 || marks[MARK_PASSED] == 0 ? STATUS_FAILURE : STATUS_OK;
}
