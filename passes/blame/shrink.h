/* sdt-reduce shrinks a program for as long as the same step shows the same kind of fault. Its test
 * is sdt-blame again, with the same command line and --test-of, which names a folder that says what
 * is wanted. */
#ifndef SDT_BLAME_SHRINK_H
#define SDT_BLAME_SHRINK_H

#include "judge/trial.h"

/* The file `result` holds the best so far at every moment. `usual` is the time that a user's
 * command takes when all goes well, or 0 if it never has. */
void shrink(const Trial *trial, double usual, const char *result);

/* The test: gives 0 if the candidate shows the fault. */
int test_candidate(Session *session);

#endif
