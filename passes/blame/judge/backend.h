/* The back end in its parts. An allocation is proved; what a selector writes is finished by our own
 * passes, and then run like any assembly. */
#ifndef SDT_BLAME_BACKEND_H
#define SDT_BLAME_BACKEND_H

#include "judge/trial.h"

/* The step whose output the back end that leads to `step` reads: canon, or a saved document. */
int back_end_input(const Trial *trial, int step);

/* The file for the assembly that a step's output is, or becomes. */
const char *assembly_of(const Trial *trial, int step);
bool finish_assembly(const Trial *trial, const char *assem, const char *assembly);

/* Takes another canon document through the back end as far as the culprit, and finishes it. */
bool run_back_end(const Trial *trial, const char *canon, const char *assembly);

/* What an allocated step is proved against; NULL if it comes of a saved allocation. */
const char *assem_of(const Trial *trial, int step);
bool is_proved(const Trial *trial, int step); /* if not, the log says why */

/* Known for a user's allocated step, which must have been proved. */
AllocationCost allocation_cost(const Trial *trial, int step);
const char *describe_cost(Session *session, AllocationCost cost);

#endif
