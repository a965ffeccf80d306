/* A procedure's basic blocks, and the names that are live in it: those that may yet be read. */
#ifndef SDT_ASSEM_LIVENESS_H
#define SDT_ASSEM_LIVENESS_H

#include "assem/assem.h"
#include "base/map.h"

typedef struct {
    int first, end; /* its instructions */
    IntList successors, predecessors;
    NameList live_in; /* in the order in which the code first mentions them */
} AssemBlock;

typedef struct {
    AssemCode code;
    VEC(AssemBlock) blocks; /* the first is the entry */
    int *block_of;          /* by instruction */
    Map by_label;           /* the number of its block */
} AssemGraph;

AssemGraph assem_graph(Arena *arena, AssemCode code);

/* Sets each block's `live_in`. A register that is destroyed counts as written. */
void find_live_names(Arena *arena, AssemGraph *graph);

#endif
