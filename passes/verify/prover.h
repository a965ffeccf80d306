/* What the proof and its reports share. */
#ifndef SDT_VERIFY_PROVER_H
#define SDT_VERIFY_PROVER_H

#include "assem/liveness.h"
#include "holdings.h"

enum { ENDLESS = -1 }; /* a loop of nothing but moves and jumps */

/* A pair of instructions that run together. */
typedef struct {
    int original, allocated;
    int from; /* the allocated instruction before the last label */
    Holdings holdings;
} Point;

typedef struct {
    Point point;
    bool is_reached, is_pending;
} Junction;

typedef struct {
    Arena *arena;
    Document *document;
    int fragment;
    const Name *name; /* of the procedure */
    AssemGraph original, allocated;
    NameList *dying;     /* by original instruction: the values that are not live after it */
    Junction *junctions; /* by allocated instruction */
    Map written;         /* the places that have been, so far */
    bool has_failed;
} Prover;

/* A line of a report, which shows an allocated instruction in some role. */
const char *shown(Prover *p, const char *role, int at);

/* Only the first counts. `cause` is empty, or a line from `shown`. */
void report(Prover *p, const Point *point, const char *message, const char *cause);
void report_use(Prover *p, const Point *point, const Name *place, const Name *value);

#endif
