/* A small loop with a few rounds, known in advance, is written out in full. Each round is peeled
 * off as a copy ahead of the loop, which is right whatever the number of rounds. Value numbering
 * then decides every exit test, and finds that the loop itself is never reached. */
#include "ssa/copy.h"
#include "ssa/loops.h"
#include "steps.h"

enum { MAX_ROUNDS = 8, MAX_UNROLLED_SIZE = 200, MAX_NESTING = 3 };

/* The round, from 1, in which this test leaves the loop; 0 if that is unknown or late. */
static int leaving_round(const Loop *loop, Condition stays)
{
    bool is_sum = is_binary_by_constant(stays.left, BIN_PLUS);
    const Value *phi = is_sum ? stays.left->args[LEFT] : stays.left;
    if (!is_phi(phi) || phi->block != loop->header || !is_constant(stays.right))
        return 0;
    const Value *initial = initial_value(loop, phi);
    const Value *next = next_value(loop, phi);
    if (!is_constant(initial) || !is_binary_by_constant(next, BIN_PLUS) || next->args[LEFT] != phi)
        return 0;
    int32_t tested =
        binop_apply(BIN_PLUS, initial->constant, is_sum ? stays.left->args[RIGHT]->constant : 0);
    for (int round = 1; round <= MAX_ROUNDS; round++) {
        if (!relop_holds(stays.op, tested, stays.right->constant))
            return round;
        tested = binop_apply(BIN_PLUS, tested, next->args[RIGHT]->constant);
    }
    return 0;
}

static int known_rounds(const Loop *loop)
{
    ExitTests tests = exit_tests(loop);
    int rounds = 0;
    for (int i = 0; i < tests.count && rounds == 0; i++)
        rounds = leaving_round(loop, tests.items[i].stays);
    return rounds;
}

/* Puts a copy of one round on the edge into the loop, and returns the new edge into the loop. */
static Edge peel(Twins *twins, const Loop *loop, Edge entry)
{
    Copier copier = {twins->function};
    copy_blocks(&copier, loop->blocks);
    add_twins(twins, &copier, loop->blocks);
    enter_copy(&copier, entry);
    Block *header = copied_block(&copier, loop->header);
    Edge back = header->preds.items[0];
    const Value *copy = header->first;
    EACH_PHI(phi, loop->header) {
        add_phi_arg(twins->function, phi, copy->args[0]);
        copy = copy->next;
    }
    redirect_edge(twins->function, back.block, back.index, loop->header);
    return back;
}

static bool unroll_innermost(Function *function)
{
    Program *program = function->program;
    Twins twins = {function};
    LoopList loops = find_loops(function);
    EACH(i, loops) {
        const Loop *loop = loops.items[i];
        int rounds = is_innermost(loop) ? known_rounds(loop) : 0;
        int size = rounds > 0 ? rounds * blocks_size(loop->blocks) : 0;
        if (rounds == 0 || size > MAX_UNROLLED_SIZE || makes_calls(loop) ||
            !afford_growth(program, &program->unrolling_growth, size))
            continue;
        Edge entry = {loop->preheader, 0};
        for (int round = 0; round < rounds; round++)
            entry = peel(&twins, loop, entry);
    }
    repair_twins(&twins);
    return twins.originals.count > 0;
}

void unroll_loops(Function *function)
{
    for (int level = 0; level < MAX_NESTING && unroll_innermost(function); level++)
        number_values(function);
}
