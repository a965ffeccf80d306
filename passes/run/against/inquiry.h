/* What the files that look for the cause of a parting, and report it, share. */
#ifndef SDT_RUN_AGAINST_INQUIRY_H
#define SDT_RUN_AGAINST_INQUIRY_H

#include "against/align.h"
#include "against/replay.h"

typedef struct {
    Replay replay;
    Outcome outcome;
    History history;
} Side;

typedef struct {
    Arena *arena;
    Side before, after;
    size_t offset; /* how much of the output agrees */
    Alignment alignment;
} Inquiry;

typedef enum {
    CAUSE_UNKNOWN,
    CAUSE_BRANCH,      /* a test went the other way, or was not made */
    CAUSE_JUMP,        /* a jump went elsewhere */
    CAUSE_ANSWER,      /* a computation gave another answer */
    CAUSE_OPERAND,     /* a right value did not reach the node around it */
    CAUSE_ADDRESS,     /* an access went to another word */
    CAUSE_SOURCE,      /* a read found a value that was not meant for it */
    CAUSE_OVERWRITTEN, /* by `other`, an assignment to something else */
    CAUSE_LATE,        /* a read was put off until after the assignment `other` */
    CAUSE_ORDER,       /* the action and `other` changed places */
    CAUSE_MISSING,     /* the action was left out */
    CAUSE_REPEATED,    /* or done once more */
    CAUSE_FAILURE,     /* or failed */
    CAUSE_POSITION,    /* or failed as it should, but named another place */
} Cause;

typedef struct {
    Cause cause;
    Couple at;
    Couple other; /* a second action that has a part in it */
} Finding;

/* Branches of `before`, or 0. */
typedef struct {
    int diverging; /* the first that matters, and that `after` is seen to take the other way */
    int first;     /* the first that it is seen to take the other way, even if to no effect */
    int suspect;   /* one that, taken the other way, gives just the outcome of `after` */
} Branches;

/* branch.c */
Branches try_branches(const Inquiry *inquiry);

/* cause.c */
Finding find_cause(const Inquiry *inquiry);

/* report.c */
void write_report(Out *out, const Inquiry *inquiry, Finding finding);

#endif
