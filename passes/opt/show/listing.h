/* A function's SSA as lines of text. A value or block keeps the name that it is first given, so two
 * listings differ only where the function does. Listing changes nothing in the function. */
#ifndef SDT_OPT_SHOW_LISTING_H
#define SDT_OPT_SHOW_LISTING_H

#include "ssa/program.h"

/* The names given in one function. */
typedef struct {
    Arena *arena;
    Map names; /* of values and blocks */
    int values, blocks;
} SsaNames;

typedef struct ListedBlock ListedBlock;

struct ListedBlock {
    const Name *name;
    int first, end;      /* its lines; the first is its heading */
    NameList successors; /* for a branch, the one taken if the test holds is first */
    ListedBlock *loop;   /* the header of its innermost loop, which may be itself */
    ListedBlock *outer;  /* of a header: that of the loop around */
    bool branches, cold;
};

typedef struct {
    NameList lines; /* the first is the procedure's heading */
    VEC(ListedBlock) blocks;
} SsaListing;

SsaListing list_function(Arena *arena, SsaNames *names, const Function *function);

#endif
