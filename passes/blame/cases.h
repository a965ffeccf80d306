/* A suite is a tree of folders with a program in each file. A case's topic is its folder's name,
 * and its title is its own. Our own NAME.blame folders are passed over. Beside NAME.EXT may stand:
 *
 *   NAME.in               its input
 *   NAME.out, .status     what it must print, and exit with
 *   NAME.err              if it is not a run-time error: the program must be refused, as must all
 *                         those under a folder called "errors"
 *   NAME.ours             it holds by our rules, but the book leaves the point open */
#ifndef SDT_BLAME_CASES_H
#define SDT_BLAME_CASES_H

#include "judge/trial.h"

typedef struct {
    const char *path; /* within the suite, without its extension */
    const char *topic, *title;
    Subject subject;
    const Plan *plan;
    bool must_be_refused;
} Case;

typedef VEC(Case) CaseList;

/* What the workers of a suite or a hunt share. */
typedef struct {
    Session *session;
    VEC(Plan *) plans;
    TopicSet without;
    bool without_ir;
    double slowest; /* run of a user's command so far, in seconds */
    CaseList cases;
} Course;

/* Finds the cases that have a bearing on the user's commands. `folder` is NULL for the built-in
 * suite, and `language` for all. */
Course course_open(Session *session, const char *folder, const char *language);

/* With `unoptimised`, a user's back end gets the program as it was written, if that may be. */
const Plan *course_plan(Course *course, const char *language, bool unoptimised);

/* Whether a user's command can be tried on right programs of that plan, or on wrong ones. */
bool course_tries(Course *course, const Plan *plan, bool wrong);

/* `slack` is how many times the slowest run so far a user's command may take; 0 leaves the limit.
 */
Trial *course_trial(const Course *course, const Plan *plan, Subject subject, long long index,
                    int slack);
Trial *case_trial(const Course *course, long long index);

/* A worker leaves its finding in the trial's folder, and the course takes it from there. */
void hand_over(const Trial *trial);
void load_finding(Trial *trial);
void take_over(Course *course, Trial *trial);

/* As --without takes them; empty for none. */
const char *spell_topics(Session *session, TopicSet topics);

#endif
