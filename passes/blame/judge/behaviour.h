/* A program's behaviour is what it prints, its status, and its run-time error. This observes that
 * on any engine, and says whether two observations agree. */
#ifndef SDT_BLAME_BEHAVIOUR_H
#define SDT_BLAME_BEHAVIOUR_H

#include "judge/trial.h"

enum {
    MOST_OUTPUT_MEGABYTES = 64,
    STATUS_RUNTIME_ERROR = 120,
    STATUS_BREACH = 121, /* of the calling convention, in a checked program */
};

/* Each runs something on the subject's input and arguments. An executable is also given the log
 * NAME.check, for what the checking runtime has to say. */
Observation observe(const Trial *trial, const char *name, Job job);
Observation interpret(const Trial *trial, const char *name, const char *const *options,
                      const char *document, double limit);
Observation execute(const Trial *trial, const char *name, const char *executable, double limit);

/* The time that a program gets once the standard is known. */
double time_allowed(const Trial *trial);

const char *observed_file(const Trial *trial, Observation seen, const char *extension);
Bytes observed_output(const Trial *trial, Observation seen);
const char *observed_error(const Trial *trial, Observation seen); /* without its last newline */

bool ran_out_of_room(const Trial *trial, Observation seen);
size_t common_length(Bytes one, Bytes other); /* of their beginnings */
bool same_bytes(Bytes one, Bytes other);
bool one_output_begins_the_other(const Trial *trial, Observation one, Observation other);
bool agrees_with_standard(const Trial *trial, Observation actual, const char *pass);

long long count_steps(const Trial *trial, const char *document); /* or NOT_GIVEN */

#endif
