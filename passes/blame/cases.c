#include "cases.h"

#include "ast/language.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { LEAST_SECONDS = 4, CASE_SLACK = 20, DEEPEST_FOLDER = 16 };

/* The limits in a plan grow with its source, so a case of this size gets one of its own. */
enum { LARGE_BYTES = 10000 };

typedef struct {
    Course *course;
    const char *root, *language;
    bool is_built_in;
} Walk;

static const Plan *find_plan(Course *course, const char *language, bool unoptimised)
{
    Session *session = course->session;
    EACH(i, course->plans)
        if (is(course->plans.items[i]->asked_language, language) &&
            course->plans.items[i]->is_unoptimised == unoptimised)
            return course->plans.items[i];
    PUSH(session->arena, &course->plans, ask_plan(session, "/dev/null", language, unoptimised));
    return LAST(course->plans);
}

const Plan *course_plan(Course *course, const char *language, bool unoptimised)
{
    const Plan *plan = find_plan(course, language, false);
    if (unoptimised && !course->session->request.level && plan_may_skip_opt(plan))
        return find_plan(course, language, true);
    return plan;
}

bool course_tries(Course *course, const Plan *plan, bool wrong)
{
    const Request *request = &course->session->request;
    if (request->compiler)
        return !is(plan->language, "ir") && (request->full_rules || is(plan->language, "tiger"));
    if (!has_commands(request))
        return true;
    return wrong ? plan_commands_pass(plan, "parse") || plan_commands_pass(plan, "check")
                 : plan_has_commands(plan);
}

static const char *companion(const Walk *walk, const char *path, const char *extension)
{
    const char *file = FORMAT(walk->course->session, "%s/%s.%s", walk->root, path, extension);
    return file_exists(file) ? file : NULL;
}

static void read_expectations(const Walk *walk, Case *c)
{
    Session *session = walk->course->session;
    const char *error = companion(walk, c->path, "err");
    c->subject.input = companion(walk, c->path, "in");
    c->subject.expected_output = companion(walk, c->path, "out");
    c->subject.expected_status = companion(walk, c->path, "status");
    c->must_be_refused =
        error ? !strstr(read_file(session->arena, error).data, "runtime error")
              : strstr(FORMAT(session, "/%s/%s", last_component(walk->root), c->path),
                       "/errors/") != NULL;
}

static const char *with_spaces(Session *session, const char *name)
{
    char *title = FORMAT(session, "%s", name);
    for (char *at = title; (at = strchr(at, '_'));)
        *at = ' ';
    return title;
}

/* The IR cases of the built-in suite go with every language. */
static void add_case(const Walk *walk, const char *path, const char *topic)
{
    Course *course = walk->course;
    Session *session = course->session;
    const char *dot = strrchr(path, '.');
    const char *language = language_of_file(path)  ? language_of_file(path)->name
                           : dot && is(dot, ".ir") ? "ir"
                                                   : NULL;
    if (!language || (walk->language && !is(language, walk->language) &&
                      !(walk->is_built_in && is(language, "ir"))))
        return;
    Case c = {FORMAT(session, "%.*s", (int)(dot - path), path), topic};
    c.title = with_spaces(session, last_component(c.path));
    c.subject.name = c.subject.file = FORMAT(session, "%s/%s", walk->root, path);
    c.plan = course_plan(course, language, true);
    if (file_size(c.subject.file) >= LARGE_BYTES)
        c.plan = ask_plan(session, c.subject.file, language, c.plan->is_unoptimised);
    read_expectations(walk, &c);
    bool is_prelude =
        session->request.prelude && is_same_file(session->request.prelude, c.subject.file);
    bool is_beyond_the_book = session->request.compiler && !session->request.full_rules &&
                              companion(walk, c.path, "ours");
    if (course_tries(course, c.plan, c.must_be_refused) && !is_beyond_the_book && !is_prelude)
        PUSH(session->arena, &course->cases, c);
}

/* Topics come in the order of a course, so that the first failure is the simplest; IR comes last.
 */
static int rank(const char *name)
{
    int topic = 0;
    while (topic_names[topic] && !is(topic_names[topic], name))
        topic++;
    return topic + is(name, "ir");
}

static int compare_entries(const struct dirent **one, const struct dirent **other)
{
    int difference = rank((*one)->d_name) - rank((*other)->d_name);
    return difference ? difference : strcmp((*one)->d_name, (*other)->d_name);
}

static void walk_folder(const Walk *walk, const char *within, const char *topic, int depth)
{
    Session *session = walk->course->session;
    struct dirent **entries = NULL;
    int count =
        scandir(FORMAT(session, "%s/%s", walk->root, within), &entries, NULL, compare_entries);
    if (count < 0)
        fail("cannot read %s/%s: %s", walk->root, within, strerror(errno));
    Words names = {0};
    for (int i = 0; i < count; i++) {
        const char *dot = strrchr(entries[i]->d_name, '.');
        if (*entries[i]->d_name != '.' && !(dot && is(dot, ".blame")))
            PUSH(session->arena, &names, FORMAT(session, "%s", entries[i]->d_name));
        free(entries[i]);
    }
    free(entries);
    EACH(i, names) {
        const char *path = FORMAT(session, "%s%s", within, names.items[i]);
        struct stat status;
        if (stat(FORMAT(session, "%s/%s", walk->root, path), &status) != 0)
            continue;
        if (S_ISREG(status.st_mode))
            add_case(walk, path, topic);
        else if (S_ISDIR(status.st_mode) && depth < DEEPEST_FOLDER)
            walk_folder(walk, FORMAT(session, "%s/", path), names.items[i], depth + 1);
    }
}

/* Drops the cases in a folder of that name; false if there were none. */
static bool drop_folder(Course *course, const char *name)
{
    int kept = 0;
    const char *part = FORMAT(course->session, "/%s/", name);
    EACH(i, course->cases)
        if (!strstr(FORMAT(course->session, "/%s", course->cases.items[i].path), part))
            course->cases.items[kept++] = course->cases.items[i];
    bool dropped = kept < course->cases.count;
    course->cases.count = kept;
    return dropped;
}

/* A name in --without is a topic, or else a folder of the suite. */
static void leave_out(Course *course, const char *list)
{
    for (const char *at = list; at && *at; at += *at == ',') {
        int length = (int)strcspn(at, ",");
        const char *name = FORMAT(course->session, "%.*s", length, at);
        bool is_folder = drop_folder(course, name) || is(name, "ir");
        course->without_ir |= is(name, "ir");
        if (!is_folder || rank(name) < TOPIC_COUNT)
            course->without |= topics_parse(name);
        at += length;
    }
}

Course course_open(Session *session, const char *folder, const char *language)
{
    Course course = {session};
    fputs(course_plan(&course, language ? language : "s", false)->warnings, stderr);
    if (language)
        check_plan_for_compiler(session, course_plan(&course, language, false));
    const char *root =
        folder ? folder : FORMAT(session, "%s/lib/suite", tools_folder(session->arena));
    int length = (int)strlen(root);
    while (length > 1 && root[length - 1] == '/')
        length--;
    Walk walk = {&course, FORMAT(session, "%.*s", length, root), language, !folder};
    walk_folder(&walk, "", last_component(walk.root), 0);
    leave_out(&course, session->request.without);
    return course;
}

Trial *course_trial(const Course *course, const Plan *plan, Subject subject, long long index,
                    int slack)
{
    Session *session = course->session;
    Trial *trial = trial_new(session, plan, subject, FORMAT(session, "%lld", index));
    trial->without = course->without;
    /* A small program need not be waited for as long as a large one might. */
    double limit = LEAST_SECONDS + slack * course->slowest;
    if (slack > 0 && course->slowest > 0 && !session->request.timeout && !getenv("SDT_TIMEOUT") &&
        limit < plan->time_limit)
        trial->command_limit = limit;
    return trial;
}

Trial *case_trial(const Course *course, long long index)
{
    const Case *c = &course->cases.items[index];
    bool is_small = !course->session->request.operand;
    Trial *trial = course_trial(course, c->plan, c->subject, index, is_small ? CASE_SLACK : 0);
    trial->suspect = plan_has_commands(c->plan) ? USERS_STEPS : EVERY_STEP;
    return trial;
}

void hand_over(const Trial *trial)
{
    write_file(trial_file(trial, "finding"),
               (Bytes){(const char *)&trial->finding, sizeof(Finding)});
}

void load_finding(Trial *trial)
{
    memcpy(&trial->finding, read_file(trial->session->arena, trial_file(trial, "finding")).data,
           sizeof(Finding));
}

void take_over(Course *course, Trial *trial)
{
    load_finding(trial);
    if (!blames_a_step(trial->finding.fault) && trial->finding.slowest > course->slowest)
        course->slowest = trial->finding.slowest;
}

const char *spell_topics(Session *session, TopicSet topics)
{
    const char *list = "";
    for (int topic = 0; topic < TOPIC_COUNT; topic++)
        if (topics & TOPIC_BIT(topic))
            list = FORMAT(session, "%s%s%s", list, *list ? "," : "", topic_names[topic]);
    return list;
}
