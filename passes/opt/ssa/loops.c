#include "ssa/loops.h"

#include "ssa/program.h"

static bool is_back_edge(const Block *header, int pred)
{
    return dominates(header, header->preds.items[pred].block);
}

static int count_back_edges(const Block *block)
{
    int count = 0;
    if (block->is_header)
        EACH(i, block->preds)
            count += is_back_edge(block, i);
    return count;
}

/* Sends the chosen edges, listed by rising index, through one new block. */
static void funnel(Function *function, Block *header, IntList chosen)
{
    Block *middle = new_block(function);
    middle->cold = header->cold;
    EACH_PHI(phi, header) {
        Value *merged = new_phi(function, middle);
        for (int i = chosen.count - 1; i >= 0; i--)
            add_phi_arg(function, merged, phi->args[chosen.items[i]]);
        add_phi_arg(function, phi, merged);
    }
    end_with_jump(function, middle, header, header->last->pos);
    for (int i = chosen.count - 1; i >= 0; i--) {
        Edge pred = header->preds.items[chosen.items[i]];
        redirect_edge(function, pred.block, pred.index, middle);
    }
    EACH_PHI(phi, middle)
        remove_trivial_phi(function, phi);
}

/* A block made here has order 0, so it never counts as the source of a back edge. */
static IntList edges_into(Function *function, const Block *header, bool backward)
{
    IntList edges = {0};
    EACH(i, header->preds)
        if (is_back_edge(header, i) == backward)
            PUSH(&function->program->scratch, &edges, i);
    return edges;
}

static void give_preheader_and_latch(Function *function, Block *header)
{
    IntList entries = edges_into(function, header, false);
    if (entries.count != 1 || header->preds.items[entries.items[0]].block->succs.count > 1)
        funnel(function, header, entries);
    if (header->preds.count > 2)
        funnel(function, header, edges_into(function, header, true));
}

/* Outer loops are marked first, so each block ends up with its innermost. */
static Loop *mark_loop(Arena *scratch, Block *header)
{
    int back = is_back_edge(header, 1);
    Loop *loop = NEW(scratch, Loop);
    *loop = (Loop){header, header->preds.items[!back].block, header->preds.items[back].block,
                   .parent = header->loop, .depth = loop_depth(header) + 1};
    if (loop->parent)
        loop->parent->has_inner = true;
    header->loop = loop;
    BlockList work = {0};
    PUSH(scratch, &work, loop->latch);
    while (work.count > 0) {
        Block *block = POP(&work);
        if (block->loop == loop)
            continue;
        block->loop = loop;
        EACH(i, block->preds)
            PUSH(scratch, &work, block->preds.items[i].block);
    }
    return loop;
}

LoopList find_loops(Function *function)
{
    Arena *scratch = &function->program->scratch;
    analyse_flow(function);
    EACH_BLOCK(block, function->blocks)
        if (count_back_edges(block) > 0)
            give_preheader_and_latch(function, block);
    settle(function);
    EACH_BLOCK(block, function->blocks)
        block->loop = NULL;
    LoopList loops = {0};
    EACH_BLOCK(block, function->blocks) {
        if (count_back_edges(block) > 0)
            PUSH(scratch, &loops, mark_loop(scratch, block));
        for (Loop *loop = block->loop; loop; loop = loop->parent)
            PUSH(scratch, &loop->blocks, block);
    }
    return loops;
}

bool loop_contains(const Loop *loop, const Block *block)
{
    const Loop *inner = block->loop;
    while (inner && inner->depth > loop->depth)
        inner = inner->parent;
    return inner == loop;
}

bool is_invariant(const Loop *loop, const Value *value)
{
    return !value->block || !loop_contains(loop, value->block);
}

int loop_depth(const Block *block)
{
    return block->loop ? block->loop->depth : 0;
}

bool is_innermost(const Loop *loop)
{
    return !loop->has_inner && !loop->header->cold;
}

bool makes_calls(const Loop *loop)
{
    EACH_BLOCK(block, loop->blocks)
        EACH_CALL(call, block)
            return true;
    return false;
}

static int latch_index(const Loop *loop)
{
    return loop->header->preds.items[1].block == loop->latch;
}

Value *initial_value(const Loop *loop, const Value *phi)
{
    return resolved(phi->args[!latch_index(loop)]);
}

Value *next_value(const Loop *loop, const Value *phi)
{
    return resolved(phi->args[latch_index(loop)]);
}

Value *insert_counting_loop(Function *function, Value *place, int32_t rounds)
{
    Block *before = place->block;
    Block *loop = new_block(function);
    Block *after = new_block(function);
    move_tail(function, place, after);
    end_with_jump(function, before, loop, place->pos);
    Value *counter = new_phi(function, loop);
    Condition goes_on = {REL_LT, counter, constant(function, rounds)};
    end_with_branch(function, loop, goes_on, loop, after, place->pos);
    Value *next = insert_binary(function, loop->last, BIN_PLUS, counter, constant(function, 1));
    loop->last->args[LEFT] = next;
    add_phi_arg(function, counter, constant(function, 0));
    add_phi_arg(function, counter, next);
    return counter;
}

ExitTests exit_tests(const Loop *loop)
{
    ExitTests tests = {0};
    for (Block *block = loop->latch; tests.count < MAX_EXIT_TESTS; block = block->dominator) {
        if (block->loop == loop && block->last->op == OP_BRANCH)
            for (int side = 0; side < 2; side++)
                if (!loop_contains(loop, block->succs.items[side].block)) {
                    tests.items[tests.count++] = (ExitTest){block, condition_on_edge(block, !side)};
                    break;
                }
        if (block == loop->header)
            break;
    }
    return tests;
}
