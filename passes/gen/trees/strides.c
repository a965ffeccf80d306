/* Loops over long arrays that a vectoriser can take, or only just cannot. Beyond what ../lanes.c
 * writes in source, they have every operator and comparison, bytes, and loads that overlap a store
 * by part of a word. */
#include "trees/grower.h"

enum { ARRAYS = 2, MAX_COUNT = 80, MARGIN = 40, LENGTH = MAX_COUNT + 2 * MARGIN, STATEMENTS = 8 };

/* The counter stays MARGIN cells from both ends. */
typedef struct {
    IrExp *arrays[ARRAYS];
    IrExp *counter;
} Strides;

static IrExp *word_at(Grower *g, IrExp *array, IrExp *index, int displacement)
{
    IrExp *step =
        odds(g, 30) ? BINOP(BIN_LSHIFT, index, CONST(2)) : BINOP(BIN_MUL, index, CONST(WORD_SIZE));
    return MEM(plus(g, BINOP(BIN_PLUS, array, step), displacement));
}

static IrExp *some_cell(Grower *g, const Strides *strides)
{
    int reach = odds(g, 60) ? 0 : odds(g, 60) ? 9 : MARGIN - 1;
    int displacement = WORD_SIZE * draw(g, -reach, reach);
    if (odds(g, 10))
        displacement += draw(g, 1 - WORD_SIZE, WORD_SIZE - 1);
    IrExp *mirrored = BINOP(BIN_MINUS, CONST(LENGTH - 1), strides->counter);
    IrExp *index = odds(g, 8) ? mirrored : strides->counter;
    return word_at(g, ANY_OF(strides->arrays), index, displacement);
}

static IrExp *some_byte(Grower *g, const Strides *strides)
{
    IrExp *address = BINOP(BIN_PLUS, ANY_OF(strides->arrays), strides->counter);
    return BINOP(BIN_AND, MEM(plus(g, address, draw(g, 0, 3 * MARGIN))), CONST(255));
}

static IrExp *some_term(Grower *g, const Strides *strides, int depth)
{
    if (depth == 0)
        return odds(g, 88) ? some_cell(g, strides) : some_byte(g, strides);
    IrExp *left = some_term(g, strides, draw(g, 0, depth - 1));
    IrExp *right = odds(g, 45)   ? CONST(edge_value(g))
                   : odds(g, 70) ? some_term(g, strides, 0)
                   : odds(g, 50) ? strides->counter
                                 : some_leaf(g);
    return operation(g, left, right);
}

/* To a cell or a total: a store, a minimum or maximum of either sign, or any operator. */
static IrStm *some_step(Grower *g, const Strides *strides, IrExp *target)
{
    static const BinOp folds[] = {BIN_PLUS, BIN_PLUS, BIN_MINUS, BIN_MUL, BIN_AND, BIN_OR, BIN_XOR};
    IrExp *term = some_term(g, strides, draw(g, 0, 2));
    int kind = draw(g, 0, target->kind == IR_MEM ? 9 : 6);
    if (kind < 4)
        return MOVE(target, BINOP(ANY_OF(folds), target, term));
    if (kind == 4)
        return choosing(g, (Test){next_relop(g), term, target}, MOVE(target, term), SEQ(NULL));
    if (kind > 6)
        return MOVE(target, term);
    Test test = {next_relop(g), term, some_term(g, strides, 0)};
    IrStm *body = some_step(g, strides, target);
    return choosing(g, test, body, odds(g, 70) ? SEQ(NULL) : some_step(g, strides, target));
}

/* From low up to `beyond`, or the same values downwards. */
static IrStm *counting(Grower *g, IrExp *counter, int low, int beyond, IrStm *body)
{
    Label top = new_label(g);
    Label done = new_label(g);
    bool falls = odds(g, 25);
    RelOp order = may_use(g, TOPIC(UNSIGNED)) && low > 0 && odds(g, 15) ? REL_ULT : REL_LT;
    Test test =
        falls ? (Test){order, CONST(low - 1), counter} : (Test){order, counter, CONST(beyond)};
    IrStm *step = MOVE(counter, plus(g, counter, falls ? -1 : 1));
    return SEQ(MOVE(counter, CONST(falls ? beyond - 1 : low)), jump_on(g, test, top, done),
               LABEL(top), body, step, jump_on(g, test, top, done), LABEL(done));
}

static IrStm *some_pass(Grower *g, const Strides *strides)
{
    IrExp *total = new_temp(g);
    IrStm *start = MOVE(total, CONST(edge_value(g)));
    IrStm *body = some_step(g, strides, odds(g, 50) ? total : some_cell(g, strides));
    if (odds(g, 30))
        body = SEQ(body, some_step(g, strides, some_cell(g, strides)));
    int beyond = MARGIN + draw(g, 0, MAX_COUNT);
    return SEQ(start, counting(g, strides->counter, MARGIN, beyond, body), showing(g, total));
}

/* Some have most bits set, or few, so that an AND or an OR of many cells still tells something. */
static IrStm *filling(Grower *g, IrExp *array, IrExp *counter)
{
    IrExp *linear = BINOP(BIN_MUL, counter, CONST(draw(g, 1, INT32_MAX)));
    linear = plus(g, linear, edge_value(g));
    IrExp *value = BINOP(BIN_MUL, linear, plus(g, counter, 7));
    if (odds(g, 40))
        value = BINOP(BIN_LSHIFT, CONST(1), BINOP(BIN_RSHIFT, value, CONST(27)));
    if (odds(g, 40))
        value = BINOP(BIN_XOR, value, CONST(-1));
    IrStm *store = MOVE(word_at(g, array, counter, 0), value);
    return SEQ(MOVE(array, ROUTINE(NEW_INT_ARRAY, CONST(LENGTH), CONST(0))),
               counting(g, counter, 0, LENGTH, store));
}

static IrStm *showing_cells(Grower *g, IrExp *array, IrExp *counter)
{
    IrExp *sum = new_temp(g);
    IrExp *next = BINOP(BIN_PLUS, BINOP(BIN_MUL, sum, CONST(31)), word_at(g, array, counter, 0));
    return SEQ(MOVE(sum, CONST(0)), counting(g, counter, 0, LENGTH, MOVE(sum, next)),
               showing(g, sum));
}

IrStm *striding(Grower *g)
{
    if (g->allowance < STATEMENTS || g->body->repeats > 1)
        return NULL;
    g->allowance -= STATEMENTS;
    Strides strides = {.counter = new_temp(g)};
    IrStmList steps = {0};
    for (int i = 0; i < ARRAYS; i++) {
        strides.arrays[i] = new_temp(g);
        PUSH(g->arena, &steps, filling(g, strides.arrays[i], strides.counter));
    }
    IrStm *aliasing = MOVE(strides.arrays[1], strides.arrays[0]);
    if (odds(g, 50))
        PUSH(g->arena, &steps, choosing(g, some_test(g), aliasing, SEQ(NULL)));
    for (int count = draw(g, 1, 4); count > 0; count--)
        PUSH(g->arena, &steps, some_pass(g, &strides));
    for (int i = 0; i < ARRAYS; i++)
        PUSH(g->arena, &steps, showing_cells(g, strides.arrays[i], strides.counter));
    return ir_seq(g->arena, steps);
}
