/* Register allocation, by priority over live ranges, with splitting.
 *
 * A value starts as one piece. Pieces take registers longest first, and may evict those that are
 * used less densely. One that gets none is split: by loops, then by where some register is still
 * free, and last into single uses. Wherever no piece of a value holds a register, the value is in
 * its stack slot, so that state costs neither time nor memory to record. */
#ifndef SDT_X86_ALLOCATE_ALLOCATE_H
#define SDT_X86_ALLOCATE_ALLOCATE_H

#include "x86/code.h"

/* Needs loops and frequencies. Afterwards the code names only machine registers. */
void allocate_registers(Code *code);

#endif
