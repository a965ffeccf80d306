/* Statements, other than those of flow.c, strides.c and hazards.c. */
#include "trees/grower.h"

enum { MAX_NESTING = 3 };

IrStm *showing(Grower *g, IrExp *value)
{
    return EXP(ROUTINE(PRINT_INT_LINE, value));
}

/* Keeps something of the old value, so `place` must be free of side effects. */
IrStm *changing(Grower *g, IrExp *place)
{
    IrExp *amount = odds(g, 50) ? CONST(draw(g, 1, 99)) : some_exp(g);
    IrExp *value = odds(g, 60) ? combined(g, place, amount) : combined(g, amount, place);
    return MOVE(place, tamed(g, value));
}

IrStm *jump_on(Grower *g, Test test, Label if_true, Label if_false)
{
    return ir_cjump(g->arena, test.op, test.left, test.right, if_true, if_false);
}

/* Either arm may follow the CJUMP. */
IrStm *choosing(Grower *g, Test test, IrStm *if_true, IrStm *if_false)
{
    Label first = new_label(g);
    Label second = new_label(g);
    Label join = new_label(g);
    bool true_first = odds(g, 50);
    return SEQ(true_first ? jump_on(g, test, first, second) : jump_on(g, test, second, first),
               LABEL(first), true_first ? if_true : if_false, JUMP(join), LABEL(second),
               true_first ? if_false : if_true, LABEL(join));
}

static IrStm *printing(Grower *g)
{
    return showing(g, some_exp(g));
}

static IrStm *updating(Grower *g)
{
    return changing(g, some_variable(g));
}

/* The target is also an operand, on either side: two-address instructions must take care. */
static IrStm *overwriting(Grower *g)
{
    IrExp *target = some_variable(g);
    IrExp *other = some_leaf(g);
    IrExp *value = odds(g, 60) ? operation(g, other, target) : operation(g, target, other);
    IrStm *move = MOVE(target, tamed(g, value));
    return SEQ(move, showing(g, target), MOVE(target, CONST(edge_value(g))));
}

/* A copy, whose original then changes. */
static IrStm *copying(Grower *g)
{
    IrExp *copy = some_variable(g);
    IrExp *original = some_variable(g);
    return SEQ(showing(g, copy), MOVE(copy, original), changing(g, original));
}

static IrStm *storing(Grower *g)
{
    IrExp *word = some_word(g);
    return word ? MOVE(word, tamed(g, some_exp(g))) : NULL;
}

static IrStm *pointing(Grower *g)
{
    IrExp *variable = pointer_variable(g);
    return variable ? MOVE(variable, some_pointer(g)) : NULL;
}

/* A load that may not be reused, if the statement between reaches the same word. */
static IrStm *reloading(Grower *g)
{
    IrExp *pointer = some_pointer(g);
    if (!pointer)
        return NULL;
    IrExp *word = MEM(pointer);
    IrExp *alias = pointer_variable(g);
    IrExp *before = new_temp(g);
    IrStm *first =
        odds(g, 50) ? MOVE(before, word) : SEQ(MOVE(before, some_leaf(g)), MOVE(word, before));
    IrStm *between = changing(g, MEM(alias));
    return SEQ(MOVE(alias, pointer), first, between, showing(g, combined(g, word, before)));
}

static IrStm *discarding(Grower *g)
{
    IrExp *value = some_exp(g);
    return odds(g, 50) ? EXP(value) : MOVE(new_temp(g), value);
}

/* Even a byte that nobody looks at must be read. */
static IrStm *reading(Grower *g)
{
    IrStm *skipping = MOVE(new_temp(g), ROUTINE(READ_BYTE, NULL));
    return SEQ(skipping, MOVE(some_variable(g), ROUTINE(READ_BYTE, NULL)));
}

static IrStm *calling(Grower *g)
{
    const Callee *callee = some_callee(g, false);
    if (!callee)
        return NULL;
    IrExp *call = call_to(g, callee);
    if (!callee->has_result || odds(g, 15))
        return EXP(call);
    IrExp *result = odds(g, 50) ? some_variable(g) : new_temp(g);
    return SEQ(MOVE(result, call), showing(g, result));
}

static IrStm *calling_indirectly(Grower *g)
{
    const Callee *callee = some_callee(g, true);
    if (!callee)
        return NULL;
    IrExp *address = new_temp(g);
    IrExp *result = new_temp(g);
    return SEQ(MOVE(address, NAME(callee->label)),
               MOVE(result, CALL(address, arguments_for(g, callee))), showing(g, result));
}

/* A constant, or a temporary that `steps` sets to it. */
static IrExp *constant_or_temp(Grower *g, IrStmList *steps, int value)
{
    if (odds(g, 45))
        return CONST(value);
    IrExp *temp = new_temp(g);
    PUSH(g->arena, steps, MOVE(temp, CONST(value)));
    return temp;
}

static IrStm *operators_at_edges(Grower *g)
{
    IrStmList steps = {0};
    IrExp *left = constant_or_temp(g, &steps, edge_value(g));
    IrExp *right = constant_or_temp(g, &steps, edge_value(g));
    for (int count = draw(g, 2, 4); count > 0; count--)
        PUSH(g->arena, &steps, showing(g, operation(g, left, right)));
    return ir_seq(g->arena, steps);
}

/* Where rounding shows, and the one quotient that does not fit. */
static IrStm *division_at_edges(Grower *g)
{
    static const int pairs[][2] = {{-7, 2},         {7, -2},        {-7, -4}, {-9, 8},
                                   {-1, 4},         {-22, 7},       {5, -1},  {INT32_MIN, -1},
                                   {INT32_MIN, -1}, {-5, INT32_MIN}};
    const int *pair = pairs[draw(g, 0, may_use(g, TOPIC(OVERFLOW)) ? COUNT_OF(pairs) - 1 : 6)];
    IrStmList steps = {0};
    IrExp *left = constant_or_temp(g, &steps, pair[0]);
    IrExp *right = constant_or_temp(g, &steps, pair[1]);
    PUSH(g->arena, &steps, showing(g, BINOP(BIN_DIV, left, right)));
    PUSH(g->arena, &steps, showing(g, BINOP(BIN_MOD, left, right)));
    return ir_seq(g->arena, steps);
}

/* Of equal values, neighbours, or two whose signed and unsigned orders differ. Each outcome is a
 * bit of what is printed. */
static IrStm *comparisons_at_edges(Grower *g)
{
    IrExp *bits = new_temp(g);
    IrStmList steps = statements_of(g, (IrStm *[]){MOVE(bits, CONST(0)), NULL});
    int value = edge_value(g);
    int others[] = {value, value, value ^ 1, ~value, ~value, 0};
    IrExp *left = constant_or_temp(g, &steps, value);
    IrExp *right = constant_or_temp(g, &steps, ANY_OF(others));
    for (int count = g->allowance > 8 ? draw(g, 4, REL_UGE + 1) : 3; count > 0; count--) {
        Label holds = new_label(g);
        Label next = new_label(g);
        Test test = {next_relop(g), left, right};
        IrStm *setting = MOVE(bits, BINOP(BIN_PLUS, bits, CONST(1 << count)));
        PUSH(g->arena, &steps,
             SEQ(jump_on(g, test, holds, next), LABEL(holds), setting, LABEL(next)));
    }
    PUSH(g->arena, &steps, showing(g, bits));
    g->allowance--;
    return ir_seq(g->arena, steps);
}

/* More live values than registers, across whatever another statement does. */
static IrStm *pressure(Grower *g)
{
    if (g->allowance < 8)
        return NULL;
    g->allowance -= 6;
    IrStmList steps = {0};
    IrExpList live = {0};
    for (int count = draw(g, 7, 20); count > 0; count--) {
        PUSH(g->arena, &live, new_temp(g));
        IrExp *value = BINOP(BIN_PLUS, some_variable(g), CONST(count * count));
        PUSH(g->arena, &steps, MOVE(LAST(live), tamed(g, value)));
    }
    PUSH(g->arena, &steps, some_stm(g));
    IrExp *sum = some_leaf(g);
    EACH(i, live) {
        IrExp *term = odds(g, 30) ? operation(g, ANY_IN(live), live.items[i]) : live.items[i];
        sum = combined(g, term, sum);
    }
    PUSH(g->arena, &steps, showing(g, sum));
    return ir_seq(g->arena, steps);
}

static IrStm *flushing(Grower *g)
{
    return EXP(ROUTINE(FLUSH, NULL));
}

static IrStm *compound(Grower *g)
{
    return g->allowance > 0 && g->nesting < MAX_NESTING ? some_flow(g) : NULL;
}

static const TreeRule rules[] = {
    {.stm = printing, 10},
    {.stm = updating, 5},
    {.stm = overwriting, 4},
    {.stm = copying, 2},
    {.stm = discarding, 2},
    {.stm = reading, 1, TOPIC(INPUT)},
    {.stm = printing_text, 1},
    {.stm = flushing, 1, TOPIC(EXIT)},
    {.stm = storing, 8},
    {.stm = pointing, 1},
    {.stm = reloading, 2},
    {.stm = calling, 10, TOPIC(FUNCTIONS)},
    {.stm = calling_indirectly, 2, TOPIC(FUNCTIONS) | TOPIC(JUMPS)},
    {.stm = operators_at_edges, 7},
    {.stm = division_at_edges, 3, TOPIC(DIVISION)},
    {.stm = comparisons_at_edges, 7},
    {.stm = pressure, 3, TOPIC(REGISTERS)},
    {.stm = striding,
     5,
     TOPIC(WHILE) | TOPIC(ARRAYS) | TOPIC(MEMORY) | TOPIC(BITS) | TOPIC(OVERFLOW)},
    {.stm = some_escape, 3},
    {.stm = some_hazard, 28, TOPIC(ORDER)},
    {.stm = compound, 20},
};

IrStm *some_stm(Grower *g)
{
    g->allowance--;
    g->nesting++;
    IrStm *stm = NULL;
    while (!stm)
        stm = g->allowance < 0 ? printing(g) : draw_rule(g, rules, COUNT_OF(rules))->stm(g);
    g->nesting--;
    return stm;
}
