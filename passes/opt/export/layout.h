/* The order in which blocks are written. */
#ifndef SDT_OPT_LAYOUT_H
#define SDT_OPT_LAYOUT_H

#include "ssa/loops.h"

typedef struct {
    BlockList sequence;
    Block **destinations; /* by order: where a jump to a block goes, past those that are empty */
} Layout;

/* Needs the loops, and the homes of values, which decide what blocks are empty. */
Layout lay_out(Function *function);

Block *destination(const Layout *layout, const Block *block, int successor);

#endif
