/* One procedure's machine code: a graph of basic blocks, which every phase rewrites in place. */
#ifndef SDT_X86_CODE_H
#define SDT_X86_CODE_H

#include "base/map.h"
#include "ir/ir.h"
#include "x86/instruction.h"

typedef struct Block Block;
typedef struct Loop Loop;
typedef VEC(Block *) BlockList;

/* Its blocks are blocks[first .. first + size). The whole procedure counts as the outermost. */
struct Loop {
    Loop *parent;
    Block *header;
    int first, size;
    int height; /* 1 if it has no inner loop */
};

struct Block {
    const Name *name;             /* in a document; that of a landing is also its symbol */
    int label;                    /* unique in the procedure */
    InstructionList instructions; /* the last one jumps, returns or fails */
    BlockList successors;
    bool is_landing;    /* its address is taken; it has at most one predecessor, an indirect jump */
    bool is_rare;       /* known almost never to run */
    bool may_vectorise; /* the loop that it heads has that mark */
    bool is_unlikely;   /* its label says that it is seldom entered from outside its loop */
    float taken;        /* the chance that its branch goes to the first successor */

    /* Set by order_blocks. */
    int index; /* in Code.blocks */
    BlockList predecessors;
    Loop *loop;      /* the innermost that holds it */
    float frequency; /* runs for each call of the procedure: a guess */

    int start, end; /* its points, during allocation */
    bool has_frame; /* on arrival, the prologue has run */
    bool is_aligned;
};

typedef struct {
    const Name *symbol;
    BlockList landings;
} Table;

/* Sizes in bytes; finish/frame.c has the picture. */
typedef struct {
    int above_fp, below_fp, spills, outgoing;
    RegSet saved;
    int size; /* all that the prologue takes, saved registers included */
} Frame;

typedef struct {
    Arena *arena;
    Arena *scratch; /* for what one phase needs; emptied between phases */
    const Target *target;
    int number; /* of the procedure in its file, which keeps labels apart */
    Pos pos;
    const Map *procedures; /* the labels of those so far in its file */
    BlockList blocks;      /* the first is the entry, which nothing jumps to */
    VEC(Loop *) loops;     /* inner before outer */
    BlockList landings;
    VEC(Table) tables;
    Frame frame;
    bool is_debugged; /* a breakpoint is at one address, so no line is copied or run in vain */
    bool keeps_names;
    Map temps; /* by Reg: the IR's name for a value, if it has one */
    bool is_allocated;
    int label_count;
    Reg value_limit; /* the values are FIRST_VALUE .. value_limit - 1 */
} Code;

Operand new_value(Code *code);
Block *new_block(Code *code);                                 /* empty, and last in code->blocks */
void size_own_memory(Code *code, const Procedure *procedure); /* on both sides of FP */

/* Every chance is a whole number of parts, so that a document can hold it exactly. */
int chance_in_parts(float chance);
float chance_of_parts(int parts);

Instruction *append(Code *code, InstructionList *list, Instruction instruction);
void prepend(Code *code, Block *block, InstructionList instructions);
void end_with_jump(Code *code, Block *block, Block *successor, Pos pos);

/* Ends the block with a copy of the one that it jumps to, which makes no call. */
void replace_jump_by_copy(Code *code, Block *block);

/* Puts instructions on the edge to block->successors[which]; returns the block that has them. */
Block *insert_on_edge(Code *code, Block *block, int which, InstructionList instructions);

static inline Instruction *terminator(const Block *block)
{
    return LAST(block->instructions);
}

static inline bool block_fails(const Block *block)
{
    return terminator(block)->op == OP_FAIL;
}

static inline bool loop_holds(const Loop *loop, const Block *block)
{
    return block->index >= loop->first && block->index < loop->first + loop->size;
}

/* These count only calls that return. */
bool block_calls(const Block *block);
bool makes_calls(const Code *code);

#endif
