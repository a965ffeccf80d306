/* Inlining, from the leaves of the call graph up. The last call of a procedure takes its very
 * blocks; any other gets a copy, if the callee is small enough for how often the call may run. */
#include "ssa/calls.h"
#include "ssa/loops.h"
#include "ssa/splice.h"
#include "steps.h"

enum {
    TINY_SIZE = 10,         /* hardly more than the call */
    SLIGHT_SIZE = 30,       /* needs few registers, if it has no call and no loop */
    REPEATED_SIZE = 50,     /* for a call in a procedure that is itself called again and again */
    IN_LOOP_SIZE = 120,     /* for a call in a loop */
    CONSTANT_BONUS = 40,    /* for each constant argument, which will fold some of it away */
    MAX_MERGED_SIZE = 2500, /* beyond this, only the most rewarding callees are added */
};

typedef struct {
    int size;
    int calls_left;
    bool is_repeated, is_absorbed;
    const Function *only_way_round; /* the callee that every cycle through it goes on to, if any */
} Standing;

static bool has_room(const Standing *caller, const Standing *callee, const Value *call)
{
    return caller->size + callee->size <= MAX_MERGED_SIZE ||
           callee->size <= (call->block->loop ? IN_LOOP_SIZE : TINY_SIZE);
}

static bool is_slight(Function *callee, const Standing *standing)
{
    if (standing->size > SLIGHT_SIZE || callee->frame_size > 0)
        return false;
    settle(callee);
    EACH_BLOCK(block, callee->blocks)
        EACH_VALUE(value, block)
            if (block->is_header || value->op == OP_CALL)
                return false;
    return true;
}

/* A recursion must not pay at every level for the frame of a callee that it only visits. */
static bool spares_stack(Function *caller, Function *callee, const Standing *outer,
                         const Standing *inner)
{
    return !caller->piles_up || outer->only_way_round == callee || is_slight(callee, inner);
}

static bool is_worth_a_copy(Program *program, const Standing *caller, const Standing *callee,
                            const Value *call)
{
    int limit = call->block->loop ? IN_LOOP_SIZE : caller->is_repeated ? REPEATED_SIZE : 0;
    for (int i = FIRST_ARGUMENT; limit > 0 && i < call->count; i++)
        limit += is_constant(resolved(call->args[i])) ? CONSTANT_BONUS : 0;
    return callee->size <= TINY_SIZE ||
           (callee->size <= limit &&
            afford_growth(program, &program->inlining_growth, callee->size));
}

static void count_copied_calls(Standing *standings, const Function *function)
{
    EACH_BLOCK(block, function->blocks)
        EACH_CALL(value, block)
            if (called_function(value))
                standings[called_function(value)->node->order].calls_left++;
}

static void consider(Standing *standings, Function *caller, Value *call)
{
    Function *callee = called_function(call);
    Standing *outer = &standings[caller->node->order];
    Standing *inner = &standings[callee->node->order];
    if (callee->node->closes_cycle || !frame_fits(caller, callee) ||
        !has_room(outer, inner, call) || !spares_stack(caller, callee, outer, inner))
        return;
    if (inner->calls_left == 1 && !callee->node->is_root) {
        inline_original(caller, call, callee);
        inner->is_absorbed = true;
    } else if (is_worth_a_copy(caller->program, outer, inner, call)) {
        settle(callee);
        inline_copy(caller, call, callee);
        count_copied_calls(standings, callee);
    } else {
        return;
    }
    inner->calls_left--;
    outer->size += inner->size - call->count;
}

static const Function *only_way_round(const CallNode *node)
{
    const Function *next = NULL;
    EACH(c, node->calls) {
        const Function *callee = called_function(node->calls.items[c]);
        if (callee->node->cycle != node->cycle)
            continue;
        if (next && next != callee)
            return NULL;
        next = callee;
    }
    return next;
}

static Standing *take_standings(Program *program, FunctionList order)
{
    Standing *standings = NEW_ARRAY(&program->scratch, Standing, order.count);
    for (int i = order.count - 1; i >= 0; i--) {
        Function *function = order.items[i];
        const CallNode *node = function->node;
        standings[i].size = blocks_size(function->blocks);
        standings[i].calls_left = node->callers.count;
        standings[i].only_way_round = only_way_round(node);
        standings[i].is_repeated |= node->is_recursive || function->exported;
        if (node->calls.count > 0)
            find_loops(function);
        EACH(c, node->calls) {
            const Value *call = node->calls.items[c];
            standings[called_function(call)->node->order].is_repeated |=
                standings[i].is_repeated || call->block->loop;
        }
    }
    return standings;
}

void inline_calls(Program *program)
{
    FunctionList order = build_call_graph(program);
    Standing *standings = take_standings(program, order);
    /* Last call first, so that splitting a block moves each value once. */
    EACH(i, order) {
        ValueList calls = order.items[i]->node->calls;
        for (int c = calls.count - 1; c >= 0; c--)
            consider(standings, order.items[i], calls.items[c]);
    }
    int kept = 0;
    EACH(i, program->functions) {
        Function *function = program->functions.items[i];
        if (!standings[function->node->order].is_absorbed) {
            tidy_blocks(function);
            program->functions.items[kept++] = function;
        }
    }
    program->functions.count = kept;
}
