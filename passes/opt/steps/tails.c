/* A procedure that ends by calling itself jumps to its start instead.
 *
 * So does one that ends with x + f(...) or x * f(...): an accumulator gathers each x, and the
 * last round adds it to the result. The original of that recursion uses stack, and must end in
 * the stack error if it runs away, so the loop counts the frames that it has saved. */
#include "ssa/flow.h"
#include "steps.h"

enum { MAX_SAVED_FRAMES = 1 << 24 };

typedef struct {
    Value *call;
    Value *result; /* what its block returns: the call, or arithmetic on it */
} Tail;

typedef struct {
    Function *function;
    VEC(Tail) tails;
    bool accumulates, counts_frames;
    BinOp op;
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

static Value *returned_from(const Block *exit, int pred)
{
    Value *result = exit->last->count > 0 ? exit->last->args[0] : NULL;
    return result && result->block == exit ? result->args[pred] : result;
}

/* Whether `link` takes the chain from the call one operation further. */
static bool extends_chain(Recursion *r, const Value *link, const Value *end, int chained)
{
    int side = link->args[LEFT] == end ? LEFT : RIGHT;
    BinOp op = link->binop == BIN_MINUS && side == LEFT ? BIN_PLUS : link->binop;
    if (link->args[side] != end || link->args[!side]->stamp == chained ||
        (op != BIN_PLUS && op != BIN_MUL) || (r->accumulates && op != r->op))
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

static Value *count_frame(Function *function, Value *place, Value *frames_left)
{
    Value *fewer = insert_binary(function, place, BIN_PLUS, frames_left, constant(function, -1));
    Value *check = new_value(function, OP_CHECK, FAILURE + FIRST_ARGUMENT, place->pos);
    set_condition(check, (Condition){REL_NE, fewer, constant(function, 0)});
    check->args[FAILURE] = routine_address(function, ROUTINE_STACK_ERROR);
    insert_before(place, check);
    return fewer;
}

/* Whether a parameter moves toward a test that ends the recursion, so that it cannot go on for
 * ever. With a step of 2, tests for equality must catch an odd and an even value. */
static bool approaches_end(const Value *call, const Value *param, const Value *arg)
{
    if (!is_binary_by_constant(arg, BIN_PLUS) || arg->args[LEFT] != param)
        return false;
    int32_t step = arg->args[RIGHT]->constant;
    bool caught[2] = {false, false};
    for (const Block *block = call->block; block->dominator; block = block->dominator) {
        Condition c;
        if (!entry_condition(block, &c) || c.left != param || !is_constant(c.right))
            continue;
        if ((c.op == REL_GT || c.op == REL_GE) && step < 0 && c.right->constant >= 0)
            return true;
        caught[c.right->constant & 1] |= c.op == REL_NE;
    }
    return (step == -1 && (caught[0] || caught[1])) || (step == -2 && caught[0] && caught[1]);
}

/* In f(n - 1) + f(n - 2) the loop ends by itself, and the other call still uses the stack. */
static bool needs_count(const Recursion *r)
{
    const Value *call = r->tails.items[0].call;
    const Value *other = call->previous;
    while (other && called_function(other) != r->function)
        other = other->previous;
    if (r->tails.count == 1 && other)
        EACH(i, r->function->params)
            if (approaches_end(call, r->function->params.items[i], call->args[FIRST_ARGUMENT + i]))
                return false;
    return true;
}

/* With the accumulator in the call's place, the arithmetic on it gives the next accumulator. */
static void accumulate(const Recursion *r, Block *header)
{
    Function *function = r->function;
    Value *total = loop_variable(function, header, constant(function, r->op == BIN_MUL));
    Value *frames = loop_variable(function, header, constant(function, MAX_SAVED_FRAMES));
    EACH(i, r->tails) {
        Tail tail = r->tails.items[i];
        Value *end = tail.call->block->last;
        add_phi_arg(function, total, tail.result);
        bool saves_frame = r->counts_frames && tail.result != tail.call;
        add_phi_arg(function, frames, saves_frame ? count_frame(function, end, frames) : frames);
        tail.call->replacement = total;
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
    EACH(i, r->tails) {
        redirect_edge(function, r->tails.items[i].call->block, 0, header);
        remove_value(r->tails.items[i].call);
    }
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
    Recursion r = {function};
    EACH(pred, function->exit->preds)
        find_tail(&r, pred);
    if (r.tails.count > 0 && !frame_escapes(function)) {
        r.counts_frames = needs_count(&r);
        close_loop(&r);
        tidy_blocks(function);
    }
}
