#ifndef SDT_BLAME_GRADE_H
#define SDT_BLAME_GRADE_H

#include "cases.h"

typedef enum { MARK_PASSED, MARK_FAILED, MARK_SKIPPED, MARK_BROKEN /* the case itself */ } Mark;

enum { MARK_COUNT = MARK_BROKEN + 1 };

typedef struct {
    const Case *of;
    Mark mark;
    const char *verdict;
    const char *symptom, *place; /* lines; either may be empty */
    long long steps;             /* or NOT_GIVEN */
    TopicSet topics;
    AllocationCost cost;
} Result;

typedef VEC(Result) ResultList;

/* grade.c: tries every case, and gives the exit status. */
int grade(Session *session);

/* scorecard.c: the results in the format that was asked for, each as it comes. */
void scorecard_begin(const Course *course);
void scorecard_add(const Course *course, const Result *result, int number);
void scorecard_end(const Course *course, ResultList results, const char *way_round);

#endif
