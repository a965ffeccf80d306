/* Jump threading. When the way into a small block settles its branch, as when a boolean has just
 * been set to 0 or 1, that edge gets its own copy of the block, without the branch. */
#include "ssa/copy.h"
#include "ssa/flow.h"
#include "ssa/fold.h"
#include "steps.h"

enum { MAX_COPIED_VALUES = 3, MAX_COPIED_PHIS = 16, MAX_ROUNDS = 3 };

/* In blocks. Along a run of equal tests every round triples the length of the edges, and edges that
 * long make dominance frontiers quadratic. */
enum { MAX_DISTANCE = 1000 };

/* Threading through a header would give its loop a second entrance. */
static bool is_worth_copying(const Block *block)
{
    if (block->last->op != OP_BRANCH || block->is_header || block->preds.count < 2)
        return false;
    int phis = 0;
    int others = 0;
    for (const Value *value = block->first; value != block->last; value = value->next) {
        *(is_phi(value) ? &phis : &others) += 1;
        if (value->op == OP_CALL || others > MAX_COPIED_VALUES || phis > MAX_COPIED_PHIS)
            return false;
    }
    return true;
}

static Value *seen_from(const Block *block, int pred, Value *value)
{
    return is_phi(value) && value->block == block ? value->args[pred] : value;
}

/* To go by an earlier test saves one branch and no value, so a large program does it only in part.
 */
static Verdict decide_from(Program *program, Block *block, int pred)
{
    Condition c = condition_of(block->last);
    c.left = seen_from(block, pred, c.left);
    c.right = seen_from(block, pred, c.right);
    Verdict verdict = decide_condition(c);
    Edge way = block->preds.items[pred];
    if (way.block->last->op == OP_JUMP && way.block->preds.count == 1)
        way = way.block->preds.items[0];
    if (verdict != SOMETIMES || way.block->last->op != OP_BRANCH ||
        block->order - way.block->order > MAX_DISTANCE)
        return verdict;
    verdict = decide_given(condition_on_edge(way.block, way.index), c);
    bool is_worth_it = verdict != SOMETIMES && afford_growth(program, &program->threading_growth,
                                                             blocks_size(only_block(&block)));
    return is_worth_it ? verdict : SOMETIMES;
}

static void thread_edge(Twins *twins, Block *block, int pred, Verdict verdict)
{
    Copier copier = {twins->function};
    copy_blocks(&copier, only_block(&block));
    enter_copy(&copier, block->preds.items[pred]);
    apply_verdict(twins->function, copied_block(&copier, block)->last, verdict);
    add_twins(twins, &copier, only_block(&block));
}

static bool thread_once(Function *function)
{
    Twins twins = {function};
    bool changed = false;
    EACH_BLOCK(block, function->blocks) {
        if (!is_worth_copying(block))
            continue;
        for (int pred = block->preds.count - 1; pred >= 0; pred--) {
            Verdict verdict = decide_from(function->program, block, pred);
            if (verdict != SOMETIMES)
                thread_edge(&twins, block, pred, verdict);
            changed |= verdict != SOMETIMES;
        }
    }
    if (changed)
        repair_twins(&twins);
    return changed;
}

void thread_jumps(Function *function)
{
    for (int round = 0; round < MAX_ROUNDS && thread_once(function); round++)
        tidy_blocks(function);
}
