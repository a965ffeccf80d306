/* What the files of the allocator share.
 *
 * Instructions are numbered along the blocks, and each has three points: where it reads, where it
 * destroys registers, and where it writes. A value changes place only between instructions. */
#ifndef SDT_X86_ALLOCATE_ALLOCATOR_H
#define SDT_X86_ALLOCATE_ALLOCATOR_H

#include "x86/allocate/allocate.h"
#include "x86/allocate/ranges.h"

enum { READ_POINT, CLOBBER_POINT, WRITE_POINT, POINTS };
enum { MAX_CUTS = 3 };

/* All that one instruction does with one value. */
typedef struct {
    int at; /* the instruction's number */
    unsigned roles;
} Use;

typedef VEC(Use) UseList;

typedef struct {
    RangeList ranges; /* may say more than the truth, never less */
    UseList uses;
    Reg last_register; /* that a piece of it was given */
    bool is_split;
    Operand slot;
} Value;

typedef enum {
    COMPETING, /* takes a register or evicts, or else is split by loops */
    WAITING,   /* until the others have settled, for what room they leave */
    MINIMAL,   /* one use that cannot do without a register */
} PieceStage;

typedef struct {
    Reg value, reg;
    RangeList ranges;
    UseList uses;
    const Loop *scope; /* it lies within this loop, and may be split by the loops in that */
    RegSet allowed;
    PieceStage stage;
    int length;
    float weight;
    int evictions, cuts; /* made by it, and made to it: both are limited */
} Piece;

typedef struct {
    int district;
    float priority;
    int piece;
} Queued;

typedef struct {
    Code *code;
    Arena *arena;
    int instruction_count;
    Instruction **instructions; /* by number */
    Block **block_of;           /* likewise */
    int failing_from;           /* the first point of the blocks that fail */
    Value *values;              /* by Reg */
    VEC(Piece *) pieces;        /* the first stands for every clobber */
    VEC(Queued) queue;
    uint64_t *busy[FIRST_VALUE]; /* for each register, a bit for each point */
    int *holders[FIRST_VALUE];   /* where that bit is set, the piece that has the register */
    RegSet *open_at_start, *open_at_end; /* by block index: scratch space for region.c */
} Allocator;

/* A read takes place from the start of its instruction, and a write lasts to the end. */
static inline Range range_of_use(Use use)
{
    int first = use.roles & READS ? READ_POINT : WRITE_POINT;
    int last = use.roles & WRITES       ? WRITE_POINT
               : use.roles & READS_LATE ? CLOBBER_POINT
                                        : READ_POINT;
    return (Range){use.at * POINTS + first, use.at * POINTS + last + 1};
}

static inline UseList slice_of_uses(UseList uses, int from, int to)
{
    return (UseList){uses.items + from, to - from, to - from};
}

static inline Block *block_at_point(const Allocator *a, int point)
{
    return a->block_of[point / POINTS];
}

/* liveness.c */
void find_uses(Allocator *a);
void find_live_ranges(Allocator *a);
void extend_ranges(const Allocator *a, RangeList *ranges, Range range);

/* coalesce.c */
void coalesce(Allocator *a);

/* occupancy.c */
enum { NOWHERE = -1 };
void reserve_clobbers(Allocator *a);
void occupy(Allocator *a, int piece, Reg reg);
void vacate(Allocator *a, Piece *piece);
int first_busy_point(const Allocator *a, Reg reg, Range range); /* or NOWHERE */
RegSet free_registers(const Allocator *a, Range range, RegSet candidates);
RegSet free_throughout(const Allocator *a, RangeList ranges, RegSet candidates);
Piece *holder_at(const Allocator *a, Reg reg, int point); /* NULL if it is free */
Reg register_at(const Allocator *a, Reg value, int point, RegSet candidates); /* or NO_REG */

/* cost.c */
bool can_use_slot(const Allocator *a, Reg value, Use use);
float cost_in_memory(const Allocator *a, Reg value, Use use);
void find_preferences(const Allocator *a, const Piece *piece, float scores[FIRST_VALUE]);
Reg best_scored(RegSet candidates, const float scores[FIRST_VALUE]); /* NO_REG if there is none */

/* assign.c. A new piece has the value, scope and cuts of `like`; it returns its number. */
int new_piece(Allocator *a, const Piece *like, RangeList ranges, UseList uses);
void enqueue(Allocator *a, int piece);
void assign_registers(Allocator *a);

/* split.c and region.c. Each replaces the piece by smaller ones; false if it sees no way to. */
RangeList find_early_exits(const Allocator *a);
bool split_at_early_exits(Allocator *a, const Piece *piece, RangeList early);
bool split_by_loops(Allocator *a, const Piece *piece);
bool split_by_free_region(Allocator *a, const Piece *piece);
void split_by_blocks(Allocator *a, const Piece *piece, UseList uses);
void spill(Allocator *a, const Piece *piece, UseList uses);
bool is_sparse(const Allocator *a, const Piece *piece);

/* resolve.c and slots.c */
void insert_moves(Allocator *a);
void share_slots(Allocator *a);

#endif
