/* Where each value is kept outside SSA: inside the tree of its only user, or in a temporary that
 * it shares, if it can, with the phis that it flows into. */
#ifndef SDT_OPT_HOMES_H
#define SDT_OPT_HOMES_H

#include "base/map.h"
#include "ssa/graph.h"

typedef struct Home Home;
typedef struct Segment Segment;

typedef struct {
    Block *block;
    const Home *user; /* NULL for a phi, which reads at the end of this, its predecessor */
} Use;

struct Home {
    Value *value;
    VEC(Use) uses;
    int position; /* in its block, from 1, of the statement that computes it; 0 for a phi */
    int depth;    /* below that statement: 0 unless it is folded into a tree */
    bool feeds_phi;
    const Home *successor; /* computed from it for a phi, so likely to take over its temporary */
    /* Of the values that share a temporary, one leads and holds the following. */
    Home *leader;
    VEC(Segment *) segments;
    Map by_block; /* the first `indexed` segments */
    int indexed;
    bool is_solitary;  /* its lifetime was too long to trace */
    const Home *rival; /* the last that it could not share with */
    Temp temp;
    int32_t frame_offset; /* of a frame: how far below FP it is */
};

/* The note of every instruction, parameter and frame becomes its home. Returns the frames. */
ValueList form_trees(Function *function);

static inline Home *home_of(const Value *value)
{
    return value->note;
}

bool has_temporary(const Value *value);

void coalesce_phis(Function *function);
Home *leader_of(const Value *value);
bool needs_copy(const Value *phi, int pred);

#endif
