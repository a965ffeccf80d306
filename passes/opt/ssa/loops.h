/* Natural loops. A cycle that can be entered at two places is not a loop, and is left alone. */
#ifndef SDT_OPT_LOOPS_H
#define SDT_OPT_LOOPS_H

#include "ssa/flow.h"

struct Loop {
    Block *header;
    Block *preheader; /* jumps to the header; the only way in */
    Block *latch;     /* the only block that goes back to the header */
    BlockList blocks; /* in order, with those of inner loops */
    Loop *parent;
    int depth; /* 1 for an outermost loop */
    bool has_inner;
};

typedef VEC(Loop *) LoopList;

/* Gives each loop a preheader and one latch, and sets every `block->loop`. A loop comes before
 * those inside it. The result lasts for this step. */
LoopList find_loops(Function *function);

bool loop_contains(const Loop *loop, const Block *block);
bool is_invariant(const Loop *loop, const Value *value);
int loop_depth(const Block *block);
bool is_innermost(const Loop *loop); /* and expected to run */
bool makes_calls(const Loop *loop);

/* The arguments of a phi in the header. */
Value *initial_value(const Loop *loop, const Value *phi);
Value *next_value(const Loop *loop, const Value *phi);

/* Puts before `place` a loop of so many rounds, at least one, and returns the phi that counts them
 * from 0. The body goes right after that. */
Value *insert_counting_loop(Function *function, Value *place, int32_t rounds);

/* A branch that every round passes, and that leaves the loop unless `stays` holds. */
typedef struct {
    Block *block;
    Condition stays;
} ExitTest;

enum { MAX_EXIT_TESTS = 6 };

typedef struct {
    ExitTest items[MAX_EXIT_TESTS];
    int count;
} ExitTests;

ExitTests exit_tests(const Loop *loop);

#endif
