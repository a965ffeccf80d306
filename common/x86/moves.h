/* Moves that take place at once: into a call's argument registers, out of them on entry, and
 * between the pieces of split values. None goes from memory to memory, no address depends on a
 * register that is written, and no word of memory is both read and written. */
#ifndef SDT_X86_MOVES_H
#define SDT_X86_MOVES_H

#include "x86/code.h"

typedef struct {
    Operand dst, source;
} Move;

typedef struct {
    int count;
    Move items[FIRST_VALUE];
} Moves;

void add_move(Moves *moves, Operand dst, Operand source);

/* Appends them in an order that reads each register before it is overwritten. Keeps the flags. */
void append_moves(Code *code, InstructionList *list, Moves *moves, Pos pos);

#endif
