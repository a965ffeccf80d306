/* The order of the blocks, and which dominate which. */
#ifndef SDT_OPT_FLOW_H
#define SDT_OPT_FLOW_H

#include "ssa/graph.h"

/* Drops the blocks that cannot be reached, and lists the others in `function->blocks`, in a
 * preorder of the dominator tree in which only the edges that close a cycle go backward. So a
 * plain loop over the list is a walk of that tree. Does nothing if no edge has changed. */
void analyse_flow(Function *function);

static inline bool dominates(const Block *a, const Block *b)
{
    return a->order <= b->order && b->order <= a->last_dominated;
}

/* For a walk that folds branches as it goes: if no way into the block is left, removes the ways
 * out of it too, and returns true. */
bool cut_if_unreached(Function *function, Block *block);

/* Merges straight-line blocks, and removes those that only pass control on. */
void tidy_blocks(Function *function);

/* Whether two successors are one block, whose phis get the same from both. */
bool are_alike(Edge a, Edge b);

/* Replaces a phi that can have only one value. Returns whether it did. */
bool remove_trivial_phi(Function *function, Value *phi);

#endif
