/* Instruction selection: covers the trees of a canonical procedure with instructions over any
 * number of values, by maximal munch. */
#ifndef SDT_X86_SELECT_SELECT_H
#define SDT_X86_SELECT_SELECT_H

#include "ir/ir.h"
#include "x86/code.h"

/* Fills `code`, of which only the members before `blocks` are set. */
void select_instructions(Code *code, const Fragment *fragment);

#endif
