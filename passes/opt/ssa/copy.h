/* Copies blocks: for inlining, jump threading and loop versioning.
 *
 * When the original and the copy both lead on to the same code, a value that is used there has
 * two definitions, "twins", and needs phis. One repair serves any number of copies. */
#ifndef SDT_OPT_COPY_H
#define SDT_OPT_COPY_H

#include "base/map.h"
#include "ssa/variables.h"

typedef struct {
    Function *function; /* that the copy is for */
    Map copies;         /* of blocks and values; the caller may add its own before copying */
    bool own_frames;    /* the copy is another activation, and gets new frames */
} Copier;

/* Edges that leave the blocks are copied too, but not those that enter them. */
void copy_blocks(Copier *copier, BlockList blocks);

Block *copied_block(const Copier *copier, Block *block); /* itself if it was not copied */

/* Makes an edge that enters the original enter the copy instead. */
void enter_copy(Copier *copier, Edge pred);

typedef struct {
    Function *function;
    ValueList originals, copies;
    Variables variables; /* resolved by the repair, so the caller may add its own */
} Twins;

void add_twins(Twins *twins, const Copier *copier, BlockList blocks);

/* Has each use of a twin see whichever ran last, and settles the function. */
void repair_twins(Twins *twins);

#endif
