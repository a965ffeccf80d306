/* What is said of a trial that found a fault. */
#ifndef SDT_BLAME_EXPLAIN_H
#define SDT_BLAME_EXPLAIN_H

#include "base/out.h"
#include "judge/trial.h"

/* verdict.c */

/* It names one pass and no other, for the sake of scripts. `opt_step` may be NULL. */
const char *verdict_of(const Trial *trial, const char *opt_step);
const char *culprit_name(const Trial *trial);
void show_row(const Trial *trial, int step); /* a Trial's watcher */
void show_rows(const Trial *trial);          /* once it has ended */

/* report.c: looks closer, prints the evidence and the verdict, and gives the exit status. */
int report(Trial *trial);

/* difference.c: what went wrong, in the user's terms. */
void describe_symptom(const Trial *trial, Out *out);
const char *describe_ending(const Trial *trial, Ending ending); /* of a step */
const char *describe_observation(const Trial *trial, Observation seen);

/* locate.c: where it went wrong; nothing if that cannot be told. The first line begins with
 * "NAME:LINE:COL: " if the place in the source is known. */
void locate(const Trial *trial, Out *out);

/* probe.c: the same for a back end, by its statements. False if the probes show nothing. */
bool locate_by_probes(const Trial *trial, Out *out);

/* narrow.c: each gives a trial that shows the fault more plainly, or the one that it was given. */
Trial *prefer_unoptimised(Trial *trial);
Trial *narrow_opt_fault(Trial *trial, const char **opt_step);

/* evidence.c: saves the guilty step's input and output, and says where, and how to repeat it. */
void keep_evidence(const Trial *trial, const char *folder, Out *out);
void save_for_user(const char *path, Bytes content);

#endif
