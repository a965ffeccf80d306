/* The phases that look at the shape of the control-flow graph. */
#ifndef SDT_X86_FLOW_FLOW_H
#define SDT_X86_FLOW_FLOW_H

#include "x86/code.h"

/* Gives every landing a single way in. */
void merge_indirect_jumps(Code *code);

/* Sends edges past empty blocks, drops what cannot be reached, and joins each block to a successor
 * that only it leads to. Leaves the blocks in reverse postorder, with their predecessors. */
void simplify_flow(Code *code);

/* Replaces small branches by conditional moves. Needs simplify_flow before, and after if it found
 * any. */
bool convert_branches(Code *code);

/* Gives each way out of the procedure a return of its own. Needs the predecessors, and
 * order_blocks afterwards. */
void separate_exits(Code *code);

/* Puts the reachable blocks in reverse postorder, once allocated with the likelier successor first,
 * and sets their indices and predecessors. */
void order_blocks(Code *code);

/* Finds the loops, and reorders so that the blocks of each are adjacent and blocks that fail come
 * last. Every edge but a back edge still points forward. */
void find_loops(Code *code);

/* Guess which way branches go, and from that how often each block runs. Both need the loops. */
void guess_branches(Code *code);
void estimate_frequencies(Code *code);
float edge_frequency(const Block *from, const Block *to);

#endif
