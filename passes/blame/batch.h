/* A user's pass is slow to start, so a hunt gives it several cases as one program. Only if that
 * shows a fault are they tried one by one. */
#ifndef SDT_BLAME_BATCH_H
#define SDT_BLAME_BATCH_H

#include "cases.h"

typedef struct {
    int first, count; /* among the course's cases */
} Batch;

typedef VEC(Batch) BatchList;

enum { WHOLE_BATCH = 0 };

BatchList make_batches(const Course *course);

/* Hands over one finding, and says whose: the WHOLE_BATCH's, or that of the case with that number,
 * counting from 1. */
int try_batch(const Course *course, Batch batch);
Trial *batch_trial(const Course *course, Batch batch, int whose);

#endif
