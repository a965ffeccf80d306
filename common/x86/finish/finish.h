/* The phases after register allocation, in the order that they run. */
#ifndef SDT_X86_FINISH_FINISH_H
#define SDT_X86_FINISH_FINISH_H

#include "x86/code.h"

/* Rewrites every instruction into those that the processor has. */
void expand_instructions(Code *code);

/* Sizes the stack frame, and adds prologues. Needs ordered blocks; true if it added some. */
bool build_frame(Code *code);

/* The offset of an area of the frame from the return address. */
int area_offset(const Code *code, Area area);

/* Removes instructions that those before them make needless. Needs the predecessors. */
void improve_locally(Code *code);

/* The final order of the blocks, and which are aligned. Needs the loops. */
void lay_out_blocks(Code *code);

#endif
