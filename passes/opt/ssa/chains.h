/* Chains of tests of one value against constants: if x = 1 then ... else if x = 2 then ... */
#ifndef SDT_OPT_CHAINS_H
#define SDT_OPT_CHAINS_H

#include "ssa/program.h"

typedef struct {
    int32_t key;
    Block *test;   /* in the original chain */
    Block *target; /* for the client */
} Case;

typedef VEC(Case) CaseList;

typedef struct {
    Block *first, *last;
    CaseList cases; /* by rising key, without repeats */
} Chain;

typedef VEC(Chain) ChainList;

ChainList find_chains(Function *function, int least_cases);

/* The successor that a test in a chain takes if it succeeds. */
int edge_if_equal(const Block *block);

#endif
