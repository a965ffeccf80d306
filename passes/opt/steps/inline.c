/* Inlining, from the leaves of the call graph up. The last call of a procedure takes its very
 * blocks; any other gets a copy, if the callee is small enough for how often the call may run. */
#include "ssa/calls.h"
#include "ssa/copy.h"
#include "ssa/loops.h"
#include "steps.h"

enum {
    TINY_SIZE = 10,         /* hardly more than the call */
    REPEATED_SIZE = 50,     /* for a call in a procedure that is itself called again and again */
    IN_LOOP_SIZE = 120,     /* for a call in a loop */
    MAX_MERGED_SIZE = 2500, /* beyond this, only the most rewarding callees are added */
    MAX_INLINED_FRAME = 512,
    MAX_UNFOLDED_SIZE = 160,
    MAX_UNFOLDINGS = 3,
};

typedef struct {
    Block *entry, *exit;
} Body;

typedef struct {
    int size;
    int calls_left;
    bool is_repeated, is_absorbed;
} Standing;

/* Puts the body, whose parameters have been dealt with, in the call's place. */
static void splice(Function *caller, Value *call, Body body)
{
    Block *before = call->block;
    Block *after = new_block(caller);
    Value *result = constant(caller, 0);
    move_tail(caller, call->next, after);
    if (body.exit) {
        result = body.exit->last->count > 0 ? body.exit->last->args[0] : result;
        remove_terminator(caller, body.exit);
        end_with_jump(caller, body.exit, after, call->pos);
    }
    replace_value(caller, call, result);
    end_with_jump(caller, before, body.entry, call->pos);
}

static void inline_copy(Function *caller, Value *call, const Function *callee)
{
    Copier copier = {caller, .own_frames = true};
    EACH(i, callee->params)
        map_put(&caller->program->scratch, &copier.copies, callee->params.items[i],
                call->args[FIRST_ARGUMENT + i]);
    copy_blocks(&copier, callee->blocks);
    Block *exit = callee->exit ? copied_block(&copier, callee->exit) : NULL;
    splice(caller, call, (Body){copied_block(&copier, callee->entry), exit});
    caller->frame_size += callee->frame_size;
}

static void absorb(Function *caller, Value *call, const Function *callee)
{
    EACH(i, callee->params)
        replace_value(caller, callee->params.items[i], call->args[FIRST_ARGUMENT + i]);
    splice(caller, call, (Body){callee->entry, callee->exit});
    caller->frame_size += callee->frame_size;
}

static bool frame_fits(const Function *caller, const Function *callee)
{
    return callee->frame_size <= MAX_INLINED_FRAME && caller->frame_size < MAX_FRAME_SIZE / 2;
}

static bool has_room(const Standing *caller, const Standing *callee, const Value *call)
{
    return caller->size + callee->size <= MAX_MERGED_SIZE ||
           callee->size <= (call->block->loop ? IN_LOOP_SIZE : TINY_SIZE);
}

static bool is_worth_a_copy(Program *program, const Standing *caller, const Standing *callee,
                            const Value *call)
{
    int limit = call->block->loop ? IN_LOOP_SIZE : caller->is_repeated ? REPEATED_SIZE : 0;
    return callee->size <= TINY_SIZE ||
           (callee->size <= limit &&
            afford_growth(program, &program->inlining_growth, callee->size));
}

static void count_copied_calls(Standing *standings, const Function *function)
{
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block)
            if (called_function(value))
                standings[called_function(value)->node->order].calls_left++;
}

static void consider(Standing *standings, Function *caller, Value *call)
{
    Function *callee = called_function(call);
    Standing *outer = &standings[caller->node->order];
    Standing *inner = &standings[callee->node->order];
    if (callee->node->closes_cycle || !frame_fits(caller, callee) || !has_room(outer, inner, call))
        return;
    if (inner->calls_left == 1 && !callee->node->is_root) {
        absorb(caller, call, callee);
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

static Standing *take_standings(Program *program, FunctionList order)
{
    Standing *standings = NEW_ARRAY(&program->scratch, Standing, order.count);
    for (int i = order.count - 1; i >= 0; i--) {
        Function *function = order.items[i];
        const CallNode *node = function->node;
        standings[i].size = blocks_size(function->blocks);
        standings[i].calls_left = node->callers.count;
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

static ValueList calls_of_itself(Function *function)
{
    ValueList calls = {0};
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block)
            if (called_function(value) == function)
                PUSH(&function->program->scratch, &calls, value);
    return calls;
}

/* A copy of the function as it is now, on the same parameters. */
static Function snapshot(Function *function)
{
    Copier copier = {function};
    copy_blocks(&copier, function->blocks);
    Function copy = *function;
    copy.blocks = (BlockList){0};
    EACH_BLOCK(block, function->blocks)
        PUSH(&function->program->scratch, &copy.blocks, copied_block(&copier, block));
    copy.entry = copied_block(&copier, function->entry);
    copy.exit = copied_block(&copier, function->exit);
    return copy;
}

/* The loop that `tails` makes starts right at the entry; any other dwarfs the cost of a call. */
static bool has_loop_of_its_own(const Function *function)
{
    EACH_BLOCK(block, function->blocks)
        if (block->is_header && (block->order > 1 || function->entry->first->op != OP_JUMP))
            return true;
    return false;
}

/* Each unfolding saves the calls of one level in so many, and with them most calls that would
 * only find that they have nothing to do. */
void unfold_recursion(Function *function)
{
    Program *program = function->program;
    ValueList calls = calls_of_itself(function);
    int size = calls.count > 0 ? blocks_size(function->blocks) : 0;
    if (size == 0 || size > MAX_UNFOLDED_SIZE / 2 || !function->exit ||
        !frame_fits(function, function) || has_loop_of_its_own(function))
        return;
    Function original = snapshot(function);
    int total = size;
    for (int level = 0; level < MAX_UNFOLDINGS; level++) {
        total += calls.count * size;
        if (total > MAX_UNFOLDED_SIZE ||
            !afford_growth(program, &program->inlining_growth, calls.count * size))
            break;
        for (int i = calls.count - 1; i >= 0; i--)
            inline_copy(function, calls.items[i], &original);
        tidy_blocks(function);
        calls = calls_of_itself(function);
    }
}
