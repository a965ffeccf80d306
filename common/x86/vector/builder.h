/* What the files that write the vector code share. */
#ifndef SDT_X86_VECTOR_BUILDER_H
#define SDT_X86_VECTOR_BUILDER_H

#include "x86/vector/round.h"
#include "x86/vector/vectorise.h"

enum { MAX_VECTORS = 16, MAX_COPIES = 4, SHIFT_MASK = 31 };

typedef struct {
    Operand scalar, vector;
} Constant;

/* The vector registers. Those that last through the loop are taken from the top, and those for
 * partial results from the bottom. */
typedef struct {
    int count;
    int lasting, allowed; /* constants are kept only while fewer than `allowed` last */
    int most_passing;
    int readers[MAX_VECTORS + 1]; /* that a passing one still has */
    VEC(Constant) constants;
} Vectors;

typedef struct {
    Round *round;
    Code *code;
    Pos pos;
    Block *resume;         /* if not NULL: where a few scalar rounds are done before another try */
    Block *block;          /* being filled */
    Block *setup;          /* runs once before the vector loops; ended last */
    Operand *first_values; /* by Term.number */
    Operand rounds;        /* how many may be done */
    Operand done, undone;  /* how many have been, and minus that if an access falls */

    Vectors vectors;
    int lanes, most_lanes; /* in the stage in hand, and in the first */
    int direction;         /* 1 if lane 0 has the earliest round, -1 if it has the latest */
    int ahead;             /* of `done`, in this copy of the round */
    Operand counts;        /* the number of each lane's round, if any term needs it */
    Operand *results;      /* by Term.number, in this copy */
} Builder;

/* scalars.c */
Instruction *put_instruction(Builder *b, Opcode op, Operand dst, Operand x, Operand y);
Operand put_scalar(Builder *b, TermKind kind, Operand x, Operand y);
Operand as_register(Builder *b, Operand scalar);
void put_comparison(Builder *b, Operand x, Operand y);
void put_branch(Builder *b, RelOp condition, Block *if_true, Block *if_false);
void leave_if(Builder *b, RelOp condition, Block *elsewhere); /* and go on in a new block */
Operand first_address(Builder *b, const Term *term); /* the same, but never a bare number */
Operand first_value(Builder *b, const Term *term);   /* of a linear term */

/* guards.c. Sets b->rounds, or leaves for the scalar loop; false if it always would. */
bool count_safe_rounds(Builder *b, Cpu cpu);

/* stages.c. Adds the loops whose vectors are at most this wide; false if registers ran out. */
bool put_stages(Builder guarded, int lanes, Block *afterwards);

/* lanes.c */
const char *move_mnemonic(const Builder *b);
Operand lasting_vector(Builder *b);
Operand spread(Builder *b, Operand scalar); /* a vector with it in every lane */
void put_vector(Builder *b, const char *mnemonic, Operand dst, Operand x, Operand y);
void put_spread(Builder *b, Operand dst, Operand scalar);
void put_into(Builder *b, Operand dst, TermKind kind, Operand x, Operand y);
Operand shuffled(Builder *b, const char *mnemonic, Operand vector, int order);
void put_round(Builder *b, const Operand *accumulators, Block *on_trouble);

#endif
