/* Control flow, laid out in ways that a translator seldom chooses. */
#include "trees/grower.h"

static IrStm *some_stms(Grower *g)
{
    IrStm *first = some_stm(g);
    return g->allowance > 0 && odds(g, 40) ? SEQ(first, some_stm(g)) : first;
}

/* Shows that control came this way. */
static IrStm *marker(Grower *g)
{
    if (odds(g, 30))
        return some_stm(g);
    IrExp *mark = CONST(draw(g, 100, 999));
    if (odds(g, 50))
        return showing(g, mark);
    IrExp *variable = some_variable(g);
    return MOVE(variable, tamed(g, combined(g, variable, mark)));
}

IrStm *some_escape(Grower *g)
{
    if (g->body->exits.count == 0)
        return NULL;
    Label away = ANY_IN(g->body->exits);
    Label stay = new_label(g);
    Test test = some_test(g);
    return SEQ(odds(g, 50) ? jump_on(g, test, away, stay) : jump_on(g, test, stay, away),
               LABEL(stay));
}

static IrStm *branching(Grower *g)
{
    Test test = some_test(g);
    IrStm *first = some_stms(g);
    return choosing(g, test, first, odds(g, 20) ? SEQ(NULL) : marker(g));
}

/* Neither label follows the CJUMP, and what does follow cannot be reached. */
static IrStm *branching_afar(Grower *g)
{
    Label taken = new_label(g);
    Label join = new_label(g);
    Test test = some_test(g);
    Label other = odds(g, 15) ? taken : join;
    IrStm *jump = odds(g, 50) ? jump_on(g, test, taken, other) : jump_on(g, test, other, taken);
    IrStm *unreached = marker(g);
    return SEQ(jump, unreached, LABEL(taken), marker(g), LABEL(join));
}

/* Two ways into each arm, as for `a & b`, through a block that is only a jump. */
static IrStm *branching_twice(Grower *g)
{
    Label labels[4];
    for (int i = 0; i < COUNT_OF(labels); i++)
        labels[i] = new_label(g);
    Label second = labels[0], relay = labels[1], body = labels[2], join = labels[3];
    IrStm *first_jump = jump_on(g, some_test(g), second, relay);
    IrStm *second_jump = jump_on(g, some_test(g), body, join);
    IrStm *relaying = JUMP(odds(g, 50) ? body : join);
    return SEQ(first_jump, LABEL(relay), relaying, LABEL(second), second_jump, LABEL(body),
               marker(g), LABEL(join));
}

/* A jump abandons an expression, after some of its operands have had their effect. */
static IrStm *abandoning(Grower *g)
{
    Label away = new_label(g);
    PUSH(g->arena, &g->body->exits, away);
    IrExp *target = some_variable(g);
    IrExp *before = some_exp(g);
    IrStm *jump = odds(g, 25) ? JUMP(away) : some_escape(g);
    IrExp *value = combined(g, before, ESEQ(jump, some_leaf(g)));
    IrStm *after = marker(g);
    g->body->exits.count--;
    return SEQ(odds(g, 50) ? showing(g, value) : MOVE(target, tamed(g, value)), after, LABEL(away));
}

/* A jump may enter an ESEQ that no operand precedes. */
static IrStm *entering(Grower *g)
{
    Label before = new_label(g);
    Label inside = new_label(g);
    IrStm *jump = jump_on(g, some_test(g), inside, before);
    IrStm *skipped = SEQ(marker(g), LABEL(inside));
    IrExp *first = ESEQ(skipped, some_leaf(g));
    IrExp *result = new_temp(g);
    IrExp *value = combined(g, first, some_exp(g));
    return SEQ(jump, LABEL(before), MOVE(result, value), showing(g, result));
}

/* The body may jump to `next` and to `done`. */
static IrStm *loop_body(Grower *g, IrExp *counter, Label next, Label done)
{
    Body *body = g->body;
    PUSH(g->arena, &body->counters, counter);
    PUSH(g->arena, &body->exits, next);
    PUSH(g->arena, &body->exits, done);
    body->repeats *= AREA_WORDS;
    IrStm *first = some_stms(g);
    IrExp *total = some_variable(g);
    IrStm *all = SEQ(first, MOVE(total, tamed(g, combined(g, counter, total))));
    body->repeats /= AREA_WORDS;
    body->exits.count -= 2;
    body->counters.count--;
    return all;
}

/* Tested at the top or the bottom; or with two ways in, which no source language can spell. */
static IrStm *looping(Grower *g)
{
    IrExp *counter = new_temp(g);
    Label labels[4];
    for (int i = 0; i < COUNT_OF(labels); i++)
        labels[i] = new_label(g);
    Label test = labels[0], top = labels[1], next = labels[2], done = labels[3];
    IrStm *start = MOVE(counter, CONST(0));
    RelOp less = may_use(g, TOPIC(UNSIGNED)) && odds(g, 25) ? REL_ULT : REL_LT;
    IrExp *trips = CONST(draw(g, 2, AREA_WORDS));
    IrStm *testing = odds(g, 50)
                         ? jump_on(g, (Test){less, counter, trips}, top, done)
                         : jump_on(g, (Test){relop_negated(less), counter, trips}, done, top);
    IrStm *body = loop_body(g, counter, next, done);
    IrStm *step = MOVE(counter, plus(g, counter, 1));
    int form = draw(g, 0, 3);
    if (form < 2)
        return SEQ(start, LABEL(test), testing, LABEL(top), body, LABEL(next), step, JUMP(test),
                   LABEL(done));
    IrStm *entry = form == 2 ? JUMP(test) : jump_on(g, some_test(g), top, next);
    return SEQ(start, entry, LABEL(top), body, LABEL(next), step, LABEL(test), testing,
               LABEL(done));
}

/* Blocks that run in another order than they are written in. */
static IrStm *wandering(Grower *g)
{
    Label labels[4];
    IrStm *blocks[3];
    for (int i = 0; i < COUNT_OF(labels); i++)
        labels[i] = new_label(g);
    for (int i = 0; i < COUNT_OF(blocks); i++)
        blocks[i] = SEQ(LABEL(labels[i]), marker(g), JUMP(labels[i + 1]));
    int first = draw(g, 1, 2);
    return SEQ(JUMP(labels[0]), blocks[first], blocks[3 - first], blocks[0], LABEL(labels[3]));
}

/* Some cases run on into the next, and some have no statements of their own. */
static IrStm *with_cases(Grower *g, IrExp *target, NameList cases)
{
    Label join = new_label(g);
    IrStmList steps =
        statements_of(g, (IrStm *[]){ir_computed_jump(g->arena, target, cases), NULL});
    EACH(i, cases) {
        PUSH(g->arena, &steps, LABEL(cases.items[i]));
        if (odds(g, 85))
            PUSH(g->arena, &steps, marker(g));
        if (odds(g, 70))
            PUSH(g->arena, &steps, JUMP(join));
    }
    PUSH(g->arena, &steps, LABEL(join));
    return ir_seq(g->arena, steps);
}

static NameList new_labels(Grower *g, int count)
{
    NameList labels = {0};
    while (labels.count < count)
        PUSH(g->arena, &labels, new_label(g));
    return labels;
}

static IrStm *jumping_by_temp(Grower *g)
{
    NameList cases = new_labels(g, 2);
    IrExp *target = new_temp(g);
    IrStm *choice = choosing(g, some_test(g), MOVE(target, NAME(cases.items[0])),
                             MOVE(target, NAME(cases.items[1])));
    if (may_use(g, TOPIC(ORDER)) && odds(g, 50))
        return with_cases(g, ESEQ(choice, target), cases);
    return SEQ(choice, with_cases(g, target, cases));
}

static IrStm *jumping_by_table(Grower *g)
{
    int count = odds(g, 50) ? 2 : 3;
    NameList cases = new_labels(g, count);
    JumpTable *table = NEW(g->arena, JumpTable);
    table->label = new_label(g);
    for (int i = 0; i < AREA_WORDS; i++)
        PUSH(g->arena, &table->targets, cases.items[(i + 1) % count]);
    PUSH(g->arena, &g->body->fragment->procedure.tables, table);
    IrExp *offset = BINOP(BIN_MUL, int_below(g, AREA_WORDS), CONST(WORD_SIZE));
    return with_cases(g, MEM(BINOP(BIN_PLUS, NAME(table->label), offset)), cases);
}

/* The division may not be moved above its test. */
static IrStm *guarded_division(Grower *g)
{
    IrExp *divisor = new_temp(g);
    IrStm *start = MOVE(divisor, plus(g, int_below(g, 2), -1));
    IrExp *result = some_variable(g);
    IrStm *dividing = MOVE(result, tamed(g, BINOP(BIN_DIV, some_leaf(g), divisor)));
    return SEQ(start, choosing(g, (Test){REL_NE, divisor, CONST(0)}, dividing, SEQ(NULL)));
}

static const TreeRule rules[] = {
    {.stm = branching, 5},
    {.stm = branching_afar, 3},
    {.stm = branching_twice, 2},
    {.stm = guarded_division, 1, TOPIC(DIVISION)},
    {.stm = abandoning, 3, TOPIC(ORDER)},
    {.stm = entering, 1, TOPIC(ORDER)},
    {.stm = looping, 7, TOPIC(WHILE)},
    {.stm = wandering, 2, TOPIC(WHILE)},
    {.stm = jumping_by_temp, 2, TOPIC(JUMPS)},
    {.stm = jumping_by_table, 2, TOPIC(JUMPS) | TOPIC(MEMORY)},
};

IrStm *some_flow(Grower *g)
{
    g->allowance--;
    return draw_rule(g, rules, COUNT_OF(rules))->stm(g);
}
