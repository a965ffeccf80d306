/* Basic blocks: runs of statements that are entered only at the top and left only at the bottom. */
#ifndef SDT_CANON_BLOCKS_H
#define SDT_CANON_BLOCKS_H

#include "ir/ir.h"

typedef enum {
    END_GOTO,     /* to `next`, by a JUMP or by running on */
    END_BRANCH,   /* by the CJUMP `jump`: to `taken`, or else to `next` */
    END_COMPUTED, /* by the JUMP `jump` */
    END_STOP,     /* the last statement is a call that never returns */
    END_RETURN,   /* the one block that stands for the end of the procedure */
} BlockEnd;

typedef struct Block {
    Label label;    /* NULL until something needs one */
    IrStmList body; /* without the label and the jump */
    BlockEnd end;
    IrStm *jump; /* NULL for a block that runs on */
    struct Block *next, *taken;
    int entries;           /* the ways in; 0 if it cannot be reached */
    bool addressed;        /* its label is used as a value, so it must keep it */
    bool placed, targeted; /* for the scheduler */
} Block;

typedef VEC(Block *) BlockList;

/* Gives the blocks in their original order: the first is the entry, and the last the return.
 *
 * `statements` are linear. `addresses` lists the labels that are used as values. Jumps to an
 * empty block are sent on to where that one goes. */
BlockList basic_blocks(Arena *arena, IrStmList statements, NameList addresses);

#endif
