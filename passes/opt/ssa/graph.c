#include "ssa/graph.h"

#include "ssa/flow.h"
#include "ssa/program.h"

Value *new_value(Function *function, Opcode op, int count, Pos pos)
{
    Program *program = function->program;
    Arena *arena = op < OP_PHI ? &program->arena : &program->code;
    Value *value = arena_alloc(arena, sizeof(Value) + (size_t)count * sizeof(Value *));
    program->values_made++;
    value->op = op;
    value->args = (Value **)(value + 1);
    value->count = count;
    value->pos = pos;
    return value;
}

Value *new_phi(Function *function, Block *block)
{
    Value *phi = new_value(function, OP_PHI, block->preds.count, NO_POS);
    phi->capacity = phi->count;
    phi->count = 0;
    if (block->first)
        return insert_before(block->first, phi);
    append_value(block, phi);
    return phi;
}

Value *clone_value(Function *function, const Value *value)
{
    Value *clone = new_value(function, value->op, value->count, value->pos);
    clone->reports_pos = value->reports_pos;
    clone->cannot_fail = value->cannot_fail;
    clone->is_computed = value->is_computed;
    clone->tests_length = value->tests_length;
    clone->name = value->name;
    clone->capacity = is_phi(value) ? value->count : value->capacity;
    clone->access = value->access; /* the widest member of its union */
    EACH_ARG(i, value)
        clone->args[i] = resolved(value->args[i]);
    return clone;
}

void add_phi_arg(Function *function, Value *phi, Value *arg)
{
    if (phi->count == phi->capacity)
        phi->args = vec_grow(&function->program->code, phi->args, &phi->capacity, sizeof arg);
    phi->args[phi->count++] = arg;
}

static void link_value(Block *block, Value *previous, Value *value, Value *next)
{
    block->may_call |= value->op == OP_CALL;
    value->block = block;
    value->previous = previous;
    value->next = next;
    value->stretch = next ? next->stretch : 0;
    *(previous ? &previous->next : &block->first) = value;
    *(next ? &next->previous : &block->last) = value;
}

void append_value(Block *block, Value *value)
{
    link_value(block, block->last, value, NULL);
}

Value *insert_before(Value *place, Value *value)
{
    link_value(place->block, place->previous, value, place);
    return value;
}

/* The value keeps its own links, so a walk can still step from it to the next. */
void remove_value(Value *value)
{
    *(value->previous ? &value->previous->next : &value->block->first) = value->next;
    *(value->next ? &value->next->previous : &value->block->last) = value->previous;
}

void move_before(Value *place, Value *value)
{
    remove_value(value);
    insert_before(place, value);
}

Value *insert_binary(Function *function, Value *place, BinOp op, Value *left, Value *right)
{
    Value *value = new_value(function, OP_BINARY, 2, place->pos);
    value->binop = op;
    value->args[LEFT] = left;
    value->args[RIGHT] = right;
    return insert_before(place, value);
}

void replace_value(Function *function, Value *old, Value *value)
{
    if (old->block)
        remove_value(old);
    value = resolved(value);
    /* Only in code that cannot be reached is a value defined as itself. */
    old->replacement = value == old ? constant(function, 0) : value;
    function->unsettled = true;
}

Value *last_replacement(Value *value)
{
    Value *end = value;
    while (end->replacement)
        end = end->replacement;
    while (value != end) {
        Value *next = value->replacement;
        value->replacement = end;
        value = next;
    }
    return end;
}

void settle(Function *function)
{
    analyse_flow(function);
    if (function->unsettled)
        EACH_BLOCK(block, function->blocks)
            EACH_VALUE(value, block)
                resolve_args(value);
    function->unsettled = false;
}

Condition condition_of(const Value *test)
{
    return (Condition){test->relop, resolved(test->args[LEFT]), resolved(test->args[RIGHT])};
}

Condition condition_on_edge(const Block *branching, int successor)
{
    Condition condition = condition_of(branching->last);
    if (successor == 1)
        condition.op = relop_negated(condition.op);
    return condition;
}

bool entry_condition(const Block *block, Condition *condition)
{
    if (block->preds.count != 1 || block->preds.items[0].block->last->op != OP_BRANCH)
        return false;
    *condition = condition_on_edge(block->preds.items[0].block, block->preds.items[0].index);
    return true;
}

Condition condition_swapped(Condition condition)
{
    return (Condition){relop_swapped(condition.op), condition.right, condition.left};
}

void set_condition(Value *test, Condition condition)
{
    test->relop = condition.op;
    test->args[LEFT] = condition.left;
    test->args[RIGHT] = condition.right;
}

/* Most blocks have few edges, which then lie right beside them. */
Block *new_block(Function *function)
{
    enum { ROOM = 2 };
    Block *block = arena_alloc(&function->program->flow, sizeof(Block) + sizeof(Edge[2][ROOM]));
    Edge *edges = (Edge *)(block + 1);
    block->preds = (EdgeList){edges, 0, ROOM};
    block->succs = (EdgeList){edges + ROOM, 0, ROOM};
    return block;
}

static void attach(Function *function, Block *from, int successor, Block *to)
{
    from->succs.items[successor] = (Edge){to, to->preds.count};
    PUSH(&function->program->flow, &to->preds, (Edge){from, successor});
    function->analysed = false;
}

/* The last predecessor, and the last argument of each phi, fill the gap. */
static void detach(Function *function, Edge end)
{
    Block *to = end.block;
    Edge moved = POP(&to->preds);
    if (end.index < to->preds.count) {
        to->preds.items[end.index] = moved;
        moved.block->succs.items[moved.index].index = end.index;
    }
    EACH_PHI(phi, to)
        phi->args[end.index] = phi->args[--phi->count];
    function->analysed = false;
}

void add_edge(Function *function, Block *from, Block *to)
{
    PUSH(&function->program->flow, &from->succs, (Edge){0});
    attach(function, from, from->succs.count - 1, to);
}

void add_edge_like(Function *function, Block *from, Edge model)
{
    add_edge(function, from, model.block);
    EACH_PHI(phi, model.block)
        add_phi_arg(function, phi, phi->args[model.index]);
}

void remove_edge(Function *function, Block *from, int successor)
{
    detach(function, from->succs.items[successor]);
    Edge moved = POP(&from->succs);
    if (successor < from->succs.count) {
        from->succs.items[successor] = moved;
        moved.block->preds.items[moved.index].index = successor;
    }
}

void redirect_edge(Function *function, Block *from, int successor, Block *to)
{
    detach(function, from->succs.items[successor]);
    attach(function, from, successor, to);
}

void end_with_jump(Function *function, Block *block, Block *to, Pos pos)
{
    append_value(block, new_value(function, OP_JUMP, 0, pos));
    add_edge(function, block, to);
}

void end_with_branch(Function *function, Block *block, Condition condition, Block *if_true,
                     Block *if_false, Pos pos)
{
    append_value(block, new_value(function, OP_BRANCH, 2, pos));
    set_condition(block->last, condition);
    add_edge(function, block, if_true);
    add_edge(function, block, if_false);
}

void remove_terminator(Function *function, Block *block)
{
    while (block->succs.count > 0)
        remove_edge(function, block, block->succs.count - 1);
    remove_value(block->last);
}

void keep_only_edge(Function *function, Block *block, int successor)
{
    for (int i = block->succs.count - 1; i >= 0; i--)
        if (i != successor)
            remove_edge(function, block, i);
    block->last->op = OP_JUMP;
    block->last->count = 0;
}

Block *split_edge(Function *function, Block *from, int successor)
{
    Edge end = from->succs.items[successor];
    Block *middle = new_block(function);
    middle->cold = from->cold || end.block->cold;
    append_value(middle, new_value(function, OP_JUMP, 0, from->last->pos));
    PUSH(&function->program->flow, &middle->succs, end);
    end.block->preds.items[end.index] = (Edge){middle, 0};
    attach(function, from, successor, middle);
    return middle;
}

void move_tail(Function *function, Value *first, Block *to)
{
    Block *from = first->block;
    for (Value *value = first, *next = NULL; value; value = next) {
        next = value->next;
        remove_value(value);
        append_value(to, value);
    }
    EACH(i, from->succs) {
        Edge end = from->succs.items[i];
        PUSH(&function->program->flow, &to->succs, end);
        end.block->preds.items[end.index].block = to;
    }
    from->succs.count = 0;
    if (function->exit == from)
        function->exit = to;
    function->analysed = false;
}

Value *first_after_phis(const Block *block)
{
    Value *value = block->first;
    while (is_phi(value))
        value = value->next;
    return value;
}

int blocks_size(BlockList blocks)
{
    int size = 0;
    EACH_BLOCK(block, blocks)
        EACH_VALUE(value, block)
            size += value->op == OP_CALL ? value->count : !is_phi(value);
    return size;
}
