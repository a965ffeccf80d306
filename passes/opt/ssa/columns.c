#include "ssa/columns.h"

#include "ssa/motion.h"

enum { MAX_SCOPE_BLOCKS = 100 };

static Value *row_of(const Value *check)
{
    return check->args[RIGHT]->args[BASE];
}

const Loop *column_scope(Function *function, const Loop *loop, const Value *check)
{
    if (check->op != OP_CHECK || check->relop != REL_ULT || !is_length(check->args[RIGHT]) ||
        !is_invariant(loop, check->args[LEFT]))
        return NULL;
    const Value *row = row_of(check);
    if (row->op != OP_LOAD || is_invariant(loop, row->args[INDEX]) ||
        !function->program->has_regions || region_kind(function, row) != REGION_CELL ||
        row->args[BASE]->op == OP_BINARY || is_constant(row->args[BASE]))
        return NULL;
    const Loop *scope = NULL;
    for (const Loop *outer = loop->parent; outer; scope = outer, outer = outer->parent) {
        if (outer->blocks.count > MAX_SCOPE_BLOCKS || !is_invariant(outer, row->args[BASE]))
            break;
        LoopWrites writes = find_loop_writes(function, outer);
        if (writes.costs_stack || regions_have(&writes.regions, row->access.region))
            break;
    }
    return scope;
}

typedef struct {
    Cursor at; /* the jump at the end of the block in hand, which goes to `done` */
    Variables *variables;
    Block *done;
} Search;

static Value *get(Search *s, Variable *variable)
{
    return variable_read(s->variables, variable, s->at.place->block);
}

static void set(Search *s, Variable *variable, Value *value)
{
    variable_write(s->variables, variable, s->at.place->block, value);
}

static Block *new_step(Search *s)
{
    Block *block = new_block(s->at.function);
    block->loop = s->done->loop;
    block->cold = true;
    end_with_jump(s->at.function, block, s->done, s->at.place->pos);
    return block;
}

/* Goes on in a new block unless the condition holds. */
static void leave_if(Search *s, Condition condition, Block *to)
{
    Block *block = s->at.place->block;
    Block *next = new_step(s);
    remove_terminator(s->at.function, block);
    end_with_branch(s->at.function, block, condition, to, next, next->last->pos);
    s->at.place = next->last;
}

/* A cell that holds no row yet leaves the answer at 0. */
static void search_rows(Search *s, const Value *model, Value *count, Variable *shortest)
{
    Function *function = s->at.function;
    Variable *left = variable_new(s->variables, NULL);
    Variable *least = variable_new(s->variables, NULL);
    set(s, left, count);
    set(s, least, constant(function, INT32_MAX));
    leave_if(s, (Condition){REL_EQ, count, constant(function, 0)}, s->done);
    Block *top = s->at.place->block;
    set(s, left, binary(s->at, BIN_PLUS, get(s, left), constant(function, -1)));
    Value *row = insert_before(s->at.place, new_load_like(function, model));
    row->args[INDEX] = get(s, left);
    row->access.offset = 0;
    row->scale = WORD_SIZE;
    leave_if(s, (Condition){REL_EQ, row, constant(function, 0)}, s->done);
    Condition is_shorter = {REL_LT, insert_length(s->at, row), get(s, least)};
    set(s, least, choose(s->at, is_shorter, is_shorter.left, is_shorter.right));
    leave_if(s, (Condition){REL_NE, get(s, left), constant(function, 0)}, top);
    set(s, shortest, get(s, least));
}

/* After a search the credit is far below zero, so rows that are too short cost no second one. */
Value *shortest_row(Cursor at, Variables *variables, const Loop *scope, const Value *check,
                    Value *rounds)
{
    Function *function = at.function;
    Variable *shortest = variable_new(variables, NULL);
    Variable *credit = variable_new(variables, NULL);
    variable_write(variables, shortest, scope->preheader, constant(function, 0));
    variable_write(variables, credit, scope->preheader, constant(function, 1));

    Block *start = at.place->block;
    Search s = {at, variables, new_block(function)};
    s.done->loop = start->loop;
    move_tail(function, at.place, s.done);
    end_with_jump(function, start, s.done, at.place->pos);
    s.at.place = start->last;
    leave_if(&s, (Condition){REL_NE, get(&s, shortest), constant(function, 0)}, s.done);
    Value *count = insert_length(s.at, row_of(check)->args[BASE]);
    set(&s, credit, binary(s.at, BIN_PLUS, get(&s, credit), rounds));
    leave_if(&s, (Condition){REL_LT, get(&s, credit), count}, s.done);
    set(&s, credit, constant(function, INT32_MIN));
    search_rows(&s, row_of(check), count, shortest);
    return variable_read(variables, shortest, s.done);
}
