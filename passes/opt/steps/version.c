/* Loop versioning. Guards ahead of an innermost loop test, once, that its checks will pass in
 * every round. If they hold the loop runs without those checks; if not, an untouched copy runs,
 * and fails exactly where it always did.
 *
 * A check on values that do not change is its own guard. An index that moves in a straight line
 * is within bounds throughout if it is at both ends and does not wrap between them. A column
 * is within every row if it is within the shortest. */
#include "ssa/affine.h"
#include "ssa/columns.h"
#include "ssa/copy.h"
#include "ssa/fold.h"
#include "ssa/motion.h"
#include "steps.h"

/* Two numbers below SMALL have a product that does not wrap. */
enum { MAX_LOOP_SIZE = 400, SMALL = 1 << 16, MAX_DISTANCE = 1 << 30 };

typedef struct {
    Cursor at; /* the jump into the loop, before which guards are computed */
    Loop *loop;
    LoopWrites writes;
    Variables *variables;
    Block *fallback; /* leads to the copy */
    /* The exit test that limits the rounds, as `counter op bound`; its block is NULL if none. */
    ExitTest limit;
    int32_t step;
    Value *last_round; /* built when first needed */
} Versioner;

static void guard(Versioner *v, RelOp op, Value *left, Value *right)
{
    if (decide_condition((Condition){op, left, right}) == ALWAYS)
        return;
    Block *block = v->at.place->block;
    Block *passed = new_block(v->at.function);
    passed->loop = block->loop;
    move_tail(v->at.function, v->at.place, passed);
    end_with_branch(v->at.function, block, (Condition){relop_negated(op), left, right}, v->fallback,
                    passed, v->at.place->pos);
}

static bool limits_rounds(Versioner *v, Condition stays)
{
    int32_t step = 0;
    if (!is_invariant(v->loop, stays.right) || !has_constant_slope(v->loop, stays.left, &step) ||
        step == 0 || step >= SMALL || step <= -SMALL)
        return false;
    v->step = step;
    RelOp op = step > 0 ? stays.op : relop_swapped(stays.op);
    return op == REL_LT || op == REL_LE || (op == REL_NE && (step == 1 || step == -1));
}

static void find_limit(Versioner *v)
{
    ExitTests tests = exit_tests(v->loop);
    EACH(i, tests) {
        ExitTest test = tests.items[i];
        if (is_invariant(v->loop, test.stays.left))
            test.stays = condition_swapped(test.stays);
        if (limits_rounds(v, test.stays)) {
            v->limit = test;
            return;
        }
    }
}

/* The round in which the limit ends the loop, unless something else has. */
static Value *build_last_round(Versioner *v)
{
    Condition stays = v->limit.stays;
    bool rises = v->step > 0;
    int32_t stride = rises ? v->step : -v->step;
    Value *start = build_line(v->at, v->loop, stays.left).start;
    Value *end = stays.right;
    if (stays.op != REL_NE) {
        bool inclusive = stays.op == REL_LE || stays.op == REL_GE;
        int32_t overshoot = stride - !inclusive;
        if (overshoot > 0)
            guard(v, rises ? REL_LE : REL_GE, end,
                  number(v->at, rises ? INT32_MAX - overshoot : INT32_MIN + overshoot));
        end = binary(v->at, BIN_PLUS, end, number(v->at, rises ? inclusive : -inclusive));
        guard(v, rises ? REL_LE : REL_GE, start, end);
    }
    Value *distance =
        rises ? binary(v->at, BIN_MINUS, end, start) : binary(v->at, BIN_MINUS, start, end);
    if (stride > 1)
        guard(v, REL_ULT, distance, number(v->at, MAX_DISTANCE));
    return binary(v->at, BIN_DIV, binary(v->at, BIN_PLUS, distance, number(v->at, stride - 1)),
                  number(v->at, stride));
}

/* The last round that can get as far as this block. */
static Value *last_round_at(Versioner *v, const Block *block)
{
    if (!v->last_round)
        v->last_round = build_last_round(v);
    bool is_after_test = block != v->limit.block && dominates(v->limit.block, block);
    return binary(v->at, BIN_PLUS, v->last_round, number(v->at, -is_after_test));
}

static void guard_index(Versioner *v, Condition in_bounds, const Block *block)
{
    Value *rounds = last_round_at(v, block);
    Line index = build_line(v->at, v->loop, in_bounds.left);
    bool falls = is_constant(index.slope) && index.slope->constant < 0;
    if (is_constant(index.slope)) {
        uint32_t stride =
            falls ? -(uint32_t)index.slope->constant : (uint32_t)index.slope->constant;
        if (stride > 1)
            guard(v, REL_ULE, rounds, number(v->at, (int32_t)(UINT32_MAX / stride)));
    } else {
        guard(v, REL_ULT, binary(v->at, BIN_OR, index.slope, rounds), number(v->at, SMALL));
    }
    Value *end = binary(v->at, BIN_PLUS, index.start, binary(v->at, BIN_MUL, rounds, index.slope));
    guard(v, REL_ULE, falls ? end : index.start, falls ? index.start : end);
    guard(v, REL_ULT, falls ? index.start : end, in_bounds.right);
}

/* In `if i > 0 then a[i - 1]` the program itself keeps the index in bounds, and a guard that
 * covered every round would always fail. The counter itself seldom needs such care. */
static bool depends_on_counter_test(const Versioner *v, const Value *check)
{
    const Loop *loop = v->loop;
    if (is_phi(check->args[LEFT]))
        return false;
    for (const Block *block = check->block; block != loop->header; block = block->dominator) {
        const Value *test = block->dominator->last;
        if (test->op != OP_BRANCH || test->block == v->limit.block || dominates(block, loop->latch))
            continue;
        for (int side = LEFT; side <= RIGHT; side++)
            if (!is_invariant(loop, test->args[side]) && is_affine(loop, test->args[side]))
                return true;
    }
    return false;
}

static bool is_index_check(const Versioner *v, const Value *value)
{
    return value->op == OP_CHECK && value->relop == REL_ULT && v->limit.block &&
           is_invariant(v->loop, value->args[RIGHT]) && is_affine(v->loop, value->args[LEFT]) &&
           !depends_on_counter_test(v, value);
}

static bool is_invariant_check(const Versioner *v, const Value *value)
{
    return value->op == OP_CHECK && has_invariant_args(v->loop, value, FAILURE);
}

static const Loop *scope_of_column(const Versioner *v, const Value *value)
{
    return v->limit.block ? column_scope(v->at.function, v->loop, value) : NULL;
}

static void guard_column(Versioner *v, const Value *check)
{
    Value *rounds = last_round_at(v, v->loop->header);
    guard(v, REL_ULT, check->args[LEFT],
          shortest_row(v->at, v->variables, scope_of_column(v, check), check, rounds));
}

static bool has_removable_check(const Versioner *v)
{
    EACH_BLOCK(block, v->loop->blocks)
        EACH_VALUE(value, block)
            if (is_invariant_check(v, value) || is_index_check(v, value) ||
                scope_of_column(v, value))
                return true;
    return false;
}

static void guard_access(Versioner *v, const Value *access, Safety safety)
{
    Value *base = access->args[BASE];
    if (safety == SAFE_UNLESS_NIL)
        guard(v, REL_NE, base, number(v->at, 0));
    if (safety != SAFE_IN_BOUNDS)
        return;
    Value *length = insert_length(v->at, base);
    guard(v, REL_ULT,
          binary(v->at, BIN_PLUS, access->args[INDEX],
                 number(v->at, access->access.offset / WORD_SIZE)),
          length);
}

/* Hoisting goes along, because a row of a matrix is known only once its own check has passed. */
static void lighten(Versioner *v, Value *value)
{
    if (is_invariant_check(v, value)) {
        guard(v, value->relop, value->args[LEFT], value->args[RIGHT]);
        remove_value(value);
    } else if (is_index_check(v, value)) {
        guard_index(v, condition_of(value), value->block);
        remove_value(value);
    } else if (scope_of_column(v, value)) {
        guard_column(v, value);
        remove_value(value);
    } else if (is_unchanging(v->loop, &v->writes, value)) {
        Safety safety = safety_before(v->at.function, v->loop, value);
        if (safety == UNSAFE)
            return;
        if (safety != SAFE)
            guard_access(v, value, safety);
        move_before(v->at.place, value);
    }
}

static void make_fallback(Versioner *v, Twins *twins)
{
    const Loop *loop = v->loop;
    Copier copier = {v->at.function};
    copy_blocks(&copier, loop->blocks);
    add_twins(twins, &copier, loop->blocks);
    EACH_BLOCK(block, loop->blocks)
        copied_block(&copier, block)->cold = true;
    v->fallback = new_block(v->at.function);
    v->fallback->cold = true;
    append_value(v->fallback, new_value(v->at.function, OP_JUMP, 0, v->at.place->pos));
    add_edge_like(v->at.function, v->fallback, loop->preheader->succs.items[0]);
    enter_copy(&copier, (Edge){v->fallback, 0});
}

static void version_loop(Function *function, Loop *loop, Twins *twins)
{
    Program *program = function->program;
    int size = blocks_size(loop->blocks);
    if (size > MAX_LOOP_SIZE)
        return;
    Versioner v = {{function, loop->preheader->last},
                   loop,
                   find_loop_writes(function, loop),
                   &twins->variables};
    find_limit(&v);
    if (v.writes.always_calls || !has_removable_check(&v) ||
        !afford_growth(program, &program->versioning_growth, size))
        return;
    make_fallback(&v, twins);
    EACH_BLOCK(block, loop->blocks)
        EACH_VALUE(value, block)
            lighten(&v, value);
}

void version_loops(Function *function)
{
    Twins twins = {function, .variables = {function}};
    LoopList loops = find_loops(function);
    EACH(i, loops)
        if (is_innermost(loops.items[i]))
            version_loop(function, loops.items[i], &twins);
    repair_twins(&twins);
}
