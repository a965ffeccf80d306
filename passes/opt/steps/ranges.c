/* Removes the checks and branches that are settled by what is known on the way to them: earlier
 * tests and checks, the arithmetic that made their operands, and the bounds of counting loops.
 * A division of what cannot be negative by a power of two becomes a shift or a mask.
 *
 * The step `intervals` first makes the same walk over the whole program, changing nothing, until
 * it has bounds for parameters, results, variables and cells. */
#include "ssa/bounds.h"
#include "ssa/facts.h"
#include "ssa/loops.h"
#include "ssa/memory.h"
#include "steps.h"

enum { MAX_SURVEYED_SIZE = 8000, MAX_SURVEYS = 30 };

typedef struct {
    Function *function;
    Bounds *bounds; /* may be NULL */
    bool is_survey;
    Facts facts;
    int *heights; /* of the facts at the end of each block, by order */
} Walk;

/* A loop's variable that moves by a constant step. Its rules are written for one that rises; for
 * one that falls, `sign` mirrors the number line. */
typedef struct {
    Value *phi, *initial, *next;
    int sign;
    int64_t step; /* positive */
} Counter;

static int64_t far_end(const Counter *counter, Range range)
{
    return counter->sign > 0 ? range.high : -range.low;
}

static void learn_not_beyond(Walk *w, const Counter *counter, Value *a, Value *b, int64_t slack)
{
    learn_at_most(&w->facts, counter->sign > 0 ? a : b, counter->sign > 0 ? b : a, slack);
}

static bool prove_not_beyond(Walk *w, const Counter *counter, Value *a, Value *b, int64_t slack)
{
    return prove_at_most(&w->facts, counter->sign > 0 ? a : b, counter->sign > 0 ? b : a, slack);
}

/* The loop goes round only if `stays` holds. If that keeps the counter from wrapping, it never
 * falls back behind its initial value, nor passes the bound by more than a step. */
static void bound_counter(Walk *w, const Loop *loop, const Counter *counter, Condition stays)
{
    if (stays.right == counter->phi || stays.right == counter->next)
        stays = condition_swapped(stays);
    RelOp op = counter->sign > 0 ? stays.op : relop_swapped(stays.op);
    if ((stays.left != counter->phi && stays.left != counter->next) ||
        (op != REL_LT && op != REL_LE))
        return;
    int64_t slack = (stays.left == counter->phi ? counter->step : 0) - (op == REL_LT);
    int64_t reach = far_end(counter, range_of(&w->facts, stays.right)) + slack;
    int64_t start = far_end(counter, range_of(&w->facts, counter->initial));
    int64_t furthest = reach > start ? reach : start;
    if (furthest + (stays.left == counter->next ? counter->step : 0) > far_end(counter, ANY_WORD))
        return;
    learn_not_beyond(w, counter, counter->phi,
                     constant(w->function, (int32_t)(counter->sign * furthest)), 0);
    learn_not_beyond(w, counter, counter->initial, counter->phi, 0);
    if (is_invariant(loop, stays.right) &&
        prove_not_beyond(w, counter, counter->initial, stays.right, slack))
        learn_not_beyond(w, counter, counter->phi, stays.right, slack);
}

/* The phi that takes this value into the next round; an invariant stands for itself. */
static Value *in_next_round(const Loop *loop, Value *value)
{
    if (is_invariant(loop, value))
        return value;
    EACH_PHI(phi, loop->header)
        if (next_value(loop, phi) == value)
            return phi;
    return NULL;
}

static Value *on_entry(const Loop *loop, Value *value)
{
    return is_invariant(loop, value) ? value : initial_value(loop, value);
}

/* A test at the bottom that also holds on entry, as a `while` loop's does, holds at the top. */
static void learn_loop_test(Walk *w, const Loop *loop, Condition stays)
{
    Condition top = {stays.op, in_next_round(loop, stays.left), in_next_round(loop, stays.right)};
    if (top.left && top.right &&
        decide(&w->facts,
               (Condition){top.op, on_entry(loop, top.left), on_entry(loop, top.right)}) == ALWAYS)
        learn(&w->facts, top);
}

static bool is_counter(const Value *phi)
{
    const Loop *loop = phi->block->loop;
    if (!loop || loop->header != phi->block || phi->count != 2)
        return false;
    const Value *next = next_value(loop, phi);
    return is_binary_by_constant(next, BIN_PLUS) && next->args[LEFT] == phi;
}

static void enter_loop(Walk *w, const Loop *loop)
{
    if (loop->header->preds.count != 2)
        return;
    ExitTests tests = exit_tests(loop);
    EACH(i, tests)
        learn_loop_test(w, loop, tests.items[i].stays);
    EACH_PHI(phi, loop->header) {
        if (!is_counter(phi))
            continue;
        Value *next = next_value(loop, phi);
        int64_t step = next->args[RIGHT]->constant;
        int sign = step < 0 ? -1 : 1;
        Counter counter = {phi, initial_value(loop, phi), next, sign, sign * step};
        EACH(i, tests)
            bound_counter(w, loop, &counter, tests.items[i].stays);
    }
}

static Range range_if(Walk *w, Condition condition, Value *value)
{
    int height = w->facts.changes.count;
    learn(&w->facts, condition);
    Range range = range_of(&w->facts, value);
    facts_undo(&w->facts, height);
    return range;
}

static Range selected_range(Walk *w, const Value *select)
{
    Condition condition = condition_of(select);
    Range if_true = range_if(w, condition, select->args[IF_TRUE]);
    condition.op = relop_negated(condition.op);
    return range_join(if_true, range_if(w, condition, select->args[IF_FALSE]));
}

/* Clearing a sign bit that is clear already tells the back end that it need not round for it. */
static void show_sign(Walk *w, Value *division)
{
    Value *dividend = division->args[LEFT];
    if (!is_binary_by_constant(dividend, BIN_AND) && !is_constant(dividend)) {
        division->args[LEFT] = insert_binary(w->function, division, BIN_AND, dividend,
                                             constant(w->function, INT32_MAX));
        define_range(&w->facts, division->args[LEFT], range_of(&w->facts, dividend));
    }
}

static void simplify_division(Walk *w, Value *value)
{
    int shift = power_of_two(value->args[RIGHT]);
    if (shift == 0) {
        if (is_constant(value->args[RIGHT]))
            show_sign(w, value);
        return;
    }
    bool is_quotient = value->binop == BIN_DIV;
    value->binop = is_quotient ? BIN_ARSHIFT : BIN_AND;
    value->args[RIGHT] = constant(w->function, is_quotient ? shift : (1 << shift) - 1);
}

static void visit_binary(Walk *w, Value *value)
{
    Value *left = value->args[LEFT];
    Range a = range_of(&w->facts, left);
    Range b = range_of(&w->facts, value->args[RIGHT]);
    if (w->is_survey && value->binop == BIN_MOD) /* or else it would only creep up to its bound */
        a = (Range){a.low < 0 ? INT32_MIN : 0, INT32_MAX};
    define_range(&w->facts, value, range_after(value->binop, a, b));
    if (a.low < 0 || b.low < 0)
        return;
    if (value->binop == BIN_MOD && !is_constant(value->args[RIGHT]))
        learn_at_most(&w->facts, value, value->args[RIGHT], -1);
    if (value->binop == BIN_MINUS || value->binop == BIN_DIV || value->binop == BIN_ARSHIFT)
        learn_at_most(&w->facts, value, left, value->binop == BIN_MINUS ? -b.low : 0);
    if (binop_divides(value->binop) && !w->is_survey)
        simplify_division(w, value);
}

static void visit_test(Walk *w, Value *test)
{
    if (test->tests_length)
        learn_at_most(&w->facts, constant(w->function, 0), test->args[RIGHT], 0);
    Verdict verdict = w->is_survey ? SOMETIMES : decide(&w->facts, condition_of(test));
    if (test->op == OP_CHECK && verdict == SOMETIMES)
        learn(&w->facts, condition_of(test));
    if (test->op == OP_SELECT)
        define_range(&w->facts, test, selected_range(w, test));
    apply_verdict(w->function, test, verdict);
}

static void assume_bound(Walk *w, Value *value)
{
    if (w->bounds)
        define_range(&w->facts, value, bound_of(w->bounds, value));
}

static void report(Walk *w, const Value *user, int index)
{
    widen_bound(w->bounds, carrier_fed(&w->bounds->carriers, w->function, user, index),
                range_of(&w->facts, user->args[index]));
}

static void visit_value(Walk *w, Value *value)
{
    resolve_args(value);
    if (value->op == OP_BINARY)
        visit_binary(w, value);
    else if (is_length(value))
        define_range(&w->facts, value, NOT_NEGATIVE);
    else if (is_test(value))
        visit_test(w, value);
    else if (is_new_array(value))
        learn_at_most(&w->facts, constant(w->function, 0), value->args[FIRST_ARGUMENT], 0);
    else
        assume_bound(w, value);
    for (int i = 0; w->is_survey && i < value->count; i++)
        report(w, value, i);
}

/* A phi that no cycle comes back to has had all its arguments by the time that it is reached. */
static void feed_phis(Walk *w, Edge end)
{
    bool is_first = end.block->stamp != w->facts.stamp;
    end.block->stamp = w->facts.stamp;
    EACH_PHI(phi, end.block) {
        Range range = range_of(&w->facts, resolved(phi->args[end.index]));
        if (!end.block->is_header)
            define_range(&w->facts, phi,
                         is_first ? range : range_join(range, range_of(&w->facts, phi)));
        else if (w->is_survey && !is_counter(phi))
            report(w, phi, end.index);
    }
}

static void leave_block(Walk *w, const Block *block)
{
    w->heights[block->order] = w->facts.changes.count;
    EACH(i, block->succs) {
        if (!is_phi(block->succs.items[i].block->first))
            continue;
        if (block->last->op == OP_BRANCH)
            learn(&w->facts, condition_on_edge(block, i));
        feed_phis(w, block->succs.items[i]);
        facts_undo(&w->facts, w->heights[block->order]);
    }
}

static void visit_block(Walk *w, Block *block)
{
    if (block->dominator)
        facts_undo(&w->facts, w->heights[block->dominator->order]);
    Condition known;
    if (entry_condition(block, &known))
        learn(&w->facts, known);
    EACH_PHI(phi, block)
        if (block->is_header && !is_counter(phi))
            assume_bound(w, phi);
    if (block->loop && block->loop->header == block)
        enter_loop(w, block->loop);
    EACH_VALUE(value, block)
        if (!is_phi(value))
            visit_value(w, value);
    leave_block(w, block);
}

/* The loops must have been found. */
static void walk(Function *function, Bounds *bounds, bool is_survey)
{
    Walk w = {function, bounds, is_survey, facts_begin(function)};
    EACH(i, function->params)
        assume_bound(&w, function->params.items[i]);
    w.heights = NEW_ARRAY(&function->program->scratch, int, function->blocks.count);
    EACH_BLOCK(block, function->blocks)
        if (!cut_if_unreached(function, block))
            visit_block(&w, block);
    if (!function->analysed)
        tidy_blocks(function);
}

void use_ranges(Function *function)
{
    find_loops(function);
    walk(function, NULL, false);
}

/* Callers go first, so that arguments reach the leaves in one survey. */
static void survey(Bounds *bounds, FunctionList functions)
{
    while (!bounds->are_true && bounds->survey++ < MAX_SURVEYS) {
        bounds->are_true = true;
        for (int i = functions.count - 1; i >= 0; i--)
            walk(functions.items[i], bounds, true);
    }
}

void find_intervals(Program *program)
{
    if (program->size > MAX_SURVEYED_SIZE) {
        EACH(i, program->functions) {
            use_ranges(program->functions.items[i]);
            arena_reset(&program->scratch);
        }
        return;
    }
    FunctionList functions = build_call_graph(program);
    EACH(i, functions)
        find_loops(functions.items[i]);
    Bounds bounds = begin_bounds(program, functions);
    survey(&bounds, functions);
    EACH(i, functions)
        walk(functions.items[i], bounds.are_true ? &bounds : NULL, false);
}
