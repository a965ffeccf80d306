/* Expressions that give ints, and the tests of a CJUMP. */
#include "trees/grower.h"

enum { TAME_BITS = 14, TAME_LIMIT = 1 << TAME_BITS };

int edge_value(Grower *g)
{
    static const int edges[] = {0,  1,  -1, 2,  -2,        3,         4,         8,
                                31, 32, 33, -8, INT32_MIN, INT32_MIN, INT32_MAX, -INT32_MAX};
    int kind = draw(g, 0, 9);
    uint32_t value = kind < 4   ? (uint32_t)ANY_OF(edges)
                     : kind < 7 ? (uint32_t)draw(g, -20, 40)
                     : kind < 9 ? 1U << draw(g, 2, 30)
                                : (uint32_t)draw(g, INT32_MIN, INT32_MAX);
    if (kind == 8)
        value = odds(g, 50) ? value - 1 : -value;
    return may_use(g, TOPIC(OVERFLOW)) ? (int32_t)value : (int32_t)value % (TAME_LIMIT - 3);
}

IrExp *tamed(Grower *g, IrExp *exp)
{
    if (may_use(g, TOPIC(OVERFLOW)) || exp->kind != IR_BINOP)
        return exp;
    if (may_use(g, TOPIC(DIVISION)))
        return exp->binop.op == BIN_MOD ? exp : BINOP(BIN_MOD, exp, CONST(TAME_LIMIT - 3));
    if (may_use(g, TOPIC(BITS)))
        return BINOP(BIN_AND, exp, CONST(TAME_LIMIT - 1));
    return exp->binop.right;
}

IrExp *combined(Grower *g, IrExp *left, IrExp *right)
{
    BinOp op = may_use(g, TOPIC(BITS)) && odds(g, 15) ? BIN_XOR
               : odds(g, 60)                          ? BIN_MINUS
                                                      : BIN_PLUS;
    return BINOP(op, tamed(g, left), tamed(g, right));
}

static BinOp next_binop(Grower *g)
{
    BinOp op = (BinOp)(g->binops++ % (BIN_ARSHIFT + 1));
    TopicSet topic = binop_divides(op) ? TOPIC(DIVISION) : op >= BIN_AND ? TOPIC(BITS) : 0;
    return may_use(g, topic) ? op : next_binop(g);
}

static IrExp *nonzero(Grower *g, IrExp *exp)
{
    if (exp->kind == IR_CONST)
        return exp->value ? exp : CONST(-1);
    if (may_use(g, TOPIC(BITS)) && odds(g, 50))
        return BINOP(BIN_OR, exp, CONST(1 << draw(g, 0, 2)));
    return BINOP(BIN_PLUS, BINOP(BIN_MUL, exp, CONST(2)), CONST(-1));
}

IrExp *operation(Grower *g, IrExp *left, IrExp *right)
{
    BinOp op = next_binop(g);
    right = binop_divides(op) ? nonzero(g, tamed(g, right)) : tamed(g, right);
    if (op == BIN_LSHIFT && !may_use(g, TOPIC(OVERFLOW)))
        right = BINOP(BIN_AND, right, CONST(7));
    return BINOP(op, tamed(g, left), right);
}

IrExp *int_below(Grower *g, int power_of_two)
{
    IrExp *limit = CONST(power_of_two);
    if (power_of_two >= AREA_WORDS && g->body->counters.count > 0 && odds(g, 60))
        return ANY_IN(g->body->counters);
    if (may_use(g, TOPIC(BITS)))
        return BINOP(BIN_AND, some_exp(g), CONST(power_of_two - 1));
    if (may_use(g, TOPIC(DIVISION)))
        return BINOP(BIN_MOD, BINOP(BIN_PLUS, BINOP(BIN_MOD, some_exp(g), limit), limit), limit);
    return CONST(draw(g, 0, power_of_two - 1));
}

IrExp *some_leaf(Grower *g)
{
    if (g->body->counters.count > 0 && odds(g, 20))
        return ANY_IN(g->body->counters);
    return odds(g, 30) ? CONST(edge_value(g)) : some_variable(g);
}

static IrExp *any_operation(Grower *g)
{
    IrExp *left = some_exp(g);
    return operation(g, left, some_exp(g));
}

static IrExp *combination(Grower *g)
{
    IrExp *left = some_exp(g);
    return combined(g, left, some_exp(g));
}

static IrExp *with_constant(Grower *g)
{
    IrExp *exp = some_exp(g);
    IrExp *constant = CONST(edge_value(g));
    return odds(g, 60) ? operation(g, exp, constant) : operation(g, constant, exp);
}

/* x op x, and x op 0, 1 or -1 on either side: some are identities, and some only look it. */
static IrExp *near_identity(Grower *g)
{
    IrExp *x = some_variable(g);
    if (odds(g, 25))
        return operation(g, x, x);
    IrExp *other = odds(g, 50) ? x : some_exp(g);
    IrExp *unit = CONST(draw(g, -1, 1));
    return odds(g, 50) ? operation(g, other, unit) : operation(g, unit, other);
}

static IrExp *scaled_sum(Grower *g)
{
    IrExp *base = tamed(g, some_exp(g));
    IrExp *index = some_leaf(g);
    IrExp *sum = combined(g, base, BINOP(BIN_MUL, index, CONST(draw(g, 2, 9))));
    return combined(g, sum, CONST(edge_value(g)));
}

/* Nested to the right, so that every left operand waits in a register. */
static IrExp *waiting_operands(Grower *g)
{
    if (g->allowance < 8)
        return NULL;
    g->allowance -= 4;
    IrExp *exp = some_exp(g);
    for (int count = draw(g, 6, 16); count > 0; count--) {
        IrExp *variable = some_variable(g);
        exp = combined(g, BINOP(BIN_PLUS, variable, CONST(count)), exp);
    }
    return exp;
}

static IrExp *calling(Grower *g)
{
    const Callee *callee = some_callee(g, true);
    return callee ? call_to(g, callee) : NULL;
}

static IrExp *reading(Grower *g)
{
    return ROUTINE(READ_BYTE, NULL);
}

static IrExp *after_statement(Grower *g)
{
    IrStm *stm = odds(g, 50) ? some_escape(g) : NULL;
    if (!stm)
        stm = odds(g, 50) ? changing(g, some_variable(g)) : some_stm(g);
    return ESEQ(stm, tamed(g, some_exp(g)));
}

static IrExp *conditional(Grower *g)
{
    IrExp *result = new_temp(g);
    Test test = some_test(g);
    IrStm *first = MOVE(result, tamed(g, some_exp(g)));
    return ESEQ(choosing(g, test, first, MOVE(result, some_leaf(g))), result);
}

static const TreeRule rules[] = {
    {some_leaf, .weight = 8},
    {any_operation, .weight = 10},
    {combination, .weight = 8},
    {with_constant, .weight = 8},
    {near_identity, .weight = 5},
    {scaled_sum, .weight = 2},
    {waiting_operands, .weight = 1, TOPIC(REGISTERS)},
    {some_word, .weight = 9, TOPIC(MEMORY)},
    {from_string, .weight = 2, TOPIC(STRINGS)},
    {calling, .weight = 6, TOPIC(FUNCTIONS) | TOPIC(ORDER)},
    {reading, .weight = 1, TOPIC(INPUT) | TOPIC(ORDER)},
    {after_statement, .weight = 6, TOPIC(ORDER)},
    {conditional, .weight = 1, TOPIC(ORDER)},
};

IrExp *some_exp(Grower *g)
{
    if (g->depth <= 0)
        return some_leaf(g);
    g->depth--;
    IrExp *exp = draw_rule(g, rules, COUNT_OF(rules))->exp(g);
    g->depth++;
    return exp ? exp : some_leaf(g);
}

RelOp next_relop(Grower *g)
{
    return (RelOp)(g->relops++ % (may_use(g, TOPIC(UNSIGNED)) ? REL_UGE + 1 : REL_ULT));
}

/* Two random ints are never equal, so half of the tests are of values that lie close together. */
Test some_test(Grower *g)
{
    int kind = draw(g, 0, 3);
    IrExp *one = kind == 0 ? some_variable(g) : kind == 1 ? int_below(g, 4) : some_exp(g);
    IrExp *other = kind == 0   ? plus(g, one, draw(g, -1, 1))
                   : kind == 1 ? CONST(draw(g, 0, 3))
                   : kind == 2 ? CONST(odds(g, 50) ? 0 : edge_value(g))
                               : some_exp(g);
    RelOp op = next_relop(g);
    return odds(g, 60) ? (Test){op, one, other} : (Test){op, other, one};
}
