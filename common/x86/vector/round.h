/* One round of a loop, described by terms: what it stores, where it may leave the loop, and what
 * it hands on to the next. */
#ifndef SDT_X86_VECTOR_ROUND_H
#define SDT_X86_VECTOR_ROUND_H

#include "x86/code.h"
#include "x86/vector/terms.h"

enum { MIN_LANES = 4, AVX2_LANES = 8, MAX_LANES = 16, MAX_CARRIED = 16 };

typedef struct {
    Term *address;
    Term *load, *stored; /* one of the two */
    bool is_conditional; /* some rounds would not make it, so the word may not be there */
} Access;

/* A branch out of the loop, which goes on while `left op right`. */
typedef struct {
    RelOp op;
    Term *left, *right;
    Term *is_reached, *is_taken; /* masks */
    bool fails;
    Pos pos;
} Exit;

typedef enum {
    COUNTER,   /* changes by a constant */
    REDUCTION, /* each lane keeps a part, and `combiner` joins the parts */
    LATEST,    /* now and then set to `assigned`: each lane keeps the last round that did so */
} CarriedKind;

/* A value that the loop both changes and needs, from one round to the next or afterwards. */
typedef struct {
    Term *start, *next;
    CarriedKind kind;
    TermKind combiner;
    Term *assigned;
} Carried;

typedef struct {
    Code *code;
    const Loop *loop;
    Terms terms;
    VEC(Access) accesses; /* in order */
    VEC(Exit) exits;
    VEC(Carried) carried; /* the nth has bit n in Term.inputs */

    /* Set by classify_round. */
    VEC(Exit) limits; /* `left` does not fall nor `right` rise, and op is <, <= or != */
    Term *trouble;    /* the mask of the rounds that fail in some other way; may be NULL */
    Term *count;      /* the number of the round */
    int *uses;        /* by Term.number: how often the vector code reads it */
} Round;

/* By Reg: the one loop that reads the value, if no code outside that loop does. */
const Loop **find_sole_readers(Code *code);

/* Each is false if the loop cannot be vectorised. */
bool follow_round(Round *round, const Loop *const *sole_readers);
bool classify_round(Round *round);

#endif
