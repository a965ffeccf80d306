#ifndef SDT_CANON_TRACES_H
#define SDT_CANON_TRACES_H

#include "blocks.h"
#include "ir/namer.h"

/* The statements of the reachable blocks, with each CJUMP followed by its false label. */
IrStmList schedule_traces(Arena *arena, Namer *labels, BlockList blocks);

#endif
