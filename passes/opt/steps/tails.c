/* A procedure that ends by calling itself jumps to its start instead.
 *
 * So does one that ends with x + f(...) or x * f(...): an accumulator gathers each x, and the
 * last round adds it to the result.
 *
 * A recursion that runs away must still end in the stack error, so the loop counts its rounds. It
 * leaves out those that bring a parameter nearer to a test that ends the recursion. */
#include "ssa/flow.h"
#include "ssa/fold.h"
#include "ssa/stretches.h"
#include "steps.h"

/* Four times as many frames as the runtime's stack can hold: 512 MiB, at 16 bytes or more each. */
enum { MAX_COUNTED_ROUNDS = 1 << 27 };

typedef struct {
    Value *call;
    Value *result; /* what its block returns: the call, or arithmetic on it */
    /* Tests the parameter that the call moves toward a bound. `left` is NULL if there is none. */
    Condition guard;
} Tail;

typedef struct {
    Function *function;
    VEC(Tail) tails;
    bool accumulates, collects;
    BinOp op;
    int moving; /* the parameter that the guards test */
    bool rises;
} Recursion;

/* Then a later round could still need this round's frame. */
static bool frame_escapes(const Function *function)
{
    EACH_BLOCK(block, function->blocks)
        EACH_VALUE(value, block)
            EACH_ARG(i, value)
                if (value->args[i]->op == OP_FRAME && !(is_access(value) && i == BASE))
                    return true;
    return false;
}

static bool collects_between_calls(const Function *function)
{
    EACH_BLOCK(block, function->blocks)
        EACH_CALL(value, block)
            if (may_collect(value) && called_function(value) != function)
                return true;
    return false;
}

static Value *returned_from(const Block *exit, int pred)
{
    Value *result = exit->last->count > 0 ? exit->last->args[0] : NULL;
    return result && result->block == exit ? result->args[pred] : result;
}

/* Whether `link` takes the chain from the call one operation further. An accumulator of
 * anything but constants is a partial result, which must not wait for a collection. */
static bool extends_chain(Recursion *r, const Value *link, const Value *end, int chained)
{
    int side = link->args[LEFT] == end ? LEFT : RIGHT;
    BinOp op = link->binop == BIN_MINUS && side == LEFT ? BIN_PLUS : link->binop;
    if (link->args[side] != end || link->args[!side]->stamp == chained ||
        (op != BIN_PLUS && op != BIN_MUL) || (r->accumulates && op != r->op) ||
        (r->collects && !is_constant(link->args[!side])))
        return false;
    r->accumulates = true;
    r->op = op;
    return true;
}

static void find_tail(Recursion *r, int pred)
{
    Function *function = r->function;
    const Block *block = function->exit->preds.items[pred].block;
    Value *call = block->last->previous;
    while (call && call->op == OP_BINARY && !may_divide_by_zero(call))
        call = call->previous;
    if (block->succs.count > 1 || !call || called_function(call) != function)
        return;
    Recursion trial = *r;
    int chained = call->stamp = new_stamp(function->program);
    Value *end = call;
    for (Value *link = call->next; link != block->last; link = link->next) {
        if (link->args[LEFT]->stamp != chained && link->args[RIGHT]->stamp != chained)
            continue;
        if (!extends_chain(&trial, link, end, chained))
            return;
        link->stamp = chained;
        end = link;
    }
    if (returned_from(function->exit, pred) != (function->exit->last->count > 0 ? end : NULL) ||
        (end != call && function->exit->last->count == 0))
        return;
    *r = trial;
    PUSH(&function->program->scratch, &r->tails, (Tail){call, end});
}

static Value *loop_variable(Function *function, Block *header, Value *initial)
{
    Value *phi = new_phi(function, header);
    add_phi_arg(function, phi, initial);
    return phi;
}

/* The constant that a call of the procedure adds to a parameter; 0 if it does anything else. */
static int32_t step_of(const Recursion *r, const Value *call, int param)
{
    const Value *arg = call->args[FIRST_ARGUMENT + param];
    return is_binary_by_constant(arg, BIN_PLUS) &&
                   arg->args[LEFT] == r->function->params.items[param]
               ? arg->args[RIGHT]->constant
               : 0;
}

static bool moves_on(const Recursion *r, const Value *call)
{
    int32_t step = step_of(r, call, r->moving);
    return r->rises ? step > 0 : step < 0;
}

/* Not if the call moves the bound too, or if a step from there would wrap. */
static bool can_reach(const Recursion *r, const Value *call, const Value *bound)
{
    EACH(i, r->function->params)
        if (bound == r->function->params.items[i])
            return call->args[FIRST_ARGUMENT + i] == bound;
    int64_t beyond =
        (int64_t)step_of(r, call, r->moving) + (is_constant(bound) ? bound->constant : 0);
    return beyond == (int32_t)beyond;
}

/* An inequality, which is sure to end the recursion; failing that, a test that a step may miss. */
static Condition guard_of(const Recursion *r, const Value *call)
{
    const Value *param = r->function->params.items[r->moving];
    Condition guard = {0};
    for (const Block *block = call->block; block->dominator; block = block->dominator) {
        Condition c;
        if (!entry_condition(block, &c))
            continue;
        c = c.right == param ? condition_swapped(c) : c;
        if (c.left != param || !can_reach(r, call, c.right))
            continue;
        RelOp rising = r->rises ? c.op : relop_swapped(c.op);
        if (rising == REL_LT || rising == REL_LE)
            return c;
        guard = c.op == REL_NE ? c : guard;
    }
    return guard;
}

/* All guards are of one parameter and one direction, or two calls could undo each other's steps. */
static void find_guards(Recursion *r)
{
    for (int choice = 0; choice < 2 * r->function->params.count; choice++) {
        bool found = false;
        r->moving = choice / 2;
        r->rises = choice % 2;
        EACH(i, r->tails) {
            Tail *tail = &r->tails.items[i];
            tail->guard = moves_on(r, tail->call) ? guard_of(r, tail->call) : (Condition){0};
            found |= tail->guard.left != NULL;
        }
        if (found)
            return;
    }
}

/* In f(n - 1) + f(n - 2), the other call overflows the real stack once n has passed its bound. */
static bool needs_count(const Recursion *r, const Tail *tail)
{
    if (!tail->guard.left || tail->guard.op != REL_NE)
        return !tail->guard.left;
    for (const Value *other = tail->call->previous; other; other = other->previous)
        if (called_function(other) == r->function && moves_on(r, other))
            return false;
    return true;
}

/* -1 for a round that counts; 0 for one in which the parameter is still short of its bound. */
static Value *charge_for(const Recursion *r, Cursor at, Condition guard)
{
    if (!guard.left)
        return number(at, -1);
    guard = r->rises ? condition_swapped(guard) : guard;
    return binary(at, BIN_ARSHIFT, binary(at, BIN_MINUS, guard.left, guard.right), number(at, 31));
}

static Value *count_round(const Recursion *r, const Tail *tail, Value *rounds_left)
{
    Cursor at = {r->function, tail->call->block->last};
    Value *fewer = binary(at, BIN_PLUS, rounds_left, charge_for(r, at, tail->guard));
    Value *check = new_value(at.function, OP_CHECK, FAILURE + FIRST_ARGUMENT, tail->call->pos);
    set_condition(check, (Condition){REL_NE, fewer, number(at, 0)});
    check->args[FAILURE] = routine_address(at.function, ROUTINE_STACK_ERROR);
    insert_before(at.place, check);
    return fewer;
}

static void count_rounds(const Recursion *r, Block *header)
{
    Function *function = r->function;
    Value *left = loop_variable(function, header, constant(function, MAX_COUNTED_ROUNDS));
    EACH(i, r->tails) {
        const Tail *tail = &r->tails.items[i];
        add_phi_arg(function, left, needs_count(r, tail) ? count_round(r, tail, left) : left);
    }
    remove_trivial_phi(function, left);
}

/* With the accumulator in the call's place, the arithmetic on it gives the next accumulator. */
static void accumulate(const Recursion *r, Block *header)
{
    Function *function = r->function;
    Value *total = loop_variable(function, header, constant(function, r->op == BIN_MUL));
    EACH(i, r->tails) {
        add_phi_arg(function, total, r->tails.items[i].result);
        r->tails.items[i].call->replacement = total;
    }
    Value *end = function->exit->last;
    end->args[0] = insert_binary(function, end, r->op, total, end->args[0]);
}

static void close_loop(const Recursion *r)
{
    Function *function = r->function;
    Block *header = function->entry;
    function->entry = new_block(function);
    end_with_jump(function, function->entry, header, function->pos);
    EACH(i, r->tails)
        redirect_edge(function, r->tails.items[i].call->block, 0, header);
    count_rounds(r, header);
    EACH(i, r->tails)
        remove_value(r->tails.items[i].call);
    EACH(p, function->params) {
        Value *old = function->params.items[p];
        function->params.items[p] = clone_value(function, old);
        Value *phi = loop_variable(function, header, function->params.items[p]);
        EACH(i, r->tails)
            add_phi_arg(function, phi, r->tails.items[i].call->args[FIRST_ARGUMENT + p]);
        replace_value(function, old, phi);
    }
    if (r->accumulates)
        accumulate(r, header);
    function->unsettled = true;
}

void loop_tail_calls(Function *function)
{
    tidy_blocks(function);
    if (!function->exit || first_after_phis(function->exit) != function->exit->last)
        return;
    Recursion r = {function, .collects = collects_between_calls(function)};
    EACH(pred, function->exit->preds)
        find_tail(&r, pred);
    if (r.tails.count > 0 && !frame_escapes(function)) {
        find_guards(&r);
        close_loop(&r);
        tidy_blocks(function);
    }
}
