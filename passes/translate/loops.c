/* Loops. A `break` in the body leaves the loop; one in a test or a bound leaves the loop around. */
#include "notation.h"

enum { LARGEST_COPIED_TEST = 40 }; /* nodes */

static IrStm *loop_body(Translator *tr, const Expr *body, Label done)
{
    Label outer = tr->level->loop_exit;
    tr->level->loop_exit = done;
    IrStm *stm = effect(tr, body);
    tr->level->loop_exit = outer;
    return stm;
}

/* S[while e do s] = test: C[e, body, done]; body: S[s]; JUMP test; done: */
static IrStm *while_tested_at_top(Translator *tr, const Expr *e, Label body, Label done)
{
    Label test = fresh_label(tr, "test.");
    IrStm *condition = control(tr, e->loop.test, body, done);
    IrStm *statement = loop_body(tr, e->loop.body, done);
    return SEQ(LABEL(test), condition, LABEL(body), statement, JUMP(test), LABEL(done));
}

/* S[while e do s] = C[e, body, done]; body: S[s]; C[e, body, done]; done: */
static IrStm *while_inverted(Translator *tr, const Expr *e, Label body, Label done)
{
    IrStm *first = control(tr, e->loop.test, body, done);
    IrStm *statement = loop_body(tr, e->loop.body, done);
    IrStm *again = control(tr, e->loop.test, body, done);
    return SEQ(first, LABEL(body), statement, again, LABEL(done));
}

/* S[while e do s] = JUMP test; body: S[s]; test: C[e, body, done]; done: */
static IrStm *while_entered_at_bottom(Translator *tr, const Expr *e, Label body, Label done)
{
    Label test = fresh_label(tr, "test.");
    IrStm *condition = control(tr, e->loop.test, body, done);
    IrStm *statement = loop_body(tr, e->loop.body, done);
    return SEQ(JUMP(test), LABEL(body), statement, LABEL(test), condition, LABEL(done));
}

/* A function must be translated only once, and copies of loops in tests would multiply. */
static void spend_on_copy(void *context, const Family *family, void *node)
{
    int *budget = context;
    const Expr *e = node;
    if (family == &expr_family && (e->kind == EXPR_FUNCTION || e->kind == EXPR_WHILE))
        *budget = 0;
    if (--*budget >= 0)
        shape_each_child(family, node, spend_on_copy, budget);
}

IrStm *effect_while(Translator *tr, const Expr *e)
{
    Label body = fresh_label(tr, "body.");
    Label done = fresh_label(tr, "done.");
    /* A breakpoint would be in only one copy of the test. */
    if (tr->choices.loops_test_at_top || tr->choices.debug)
        return while_tested_at_top(tr, e, body, done);
    int budget = LARGEST_COPIED_TEST;
    spend_on_copy(&budget, &expr_family, e->loop.test);
    return budget >= 0 ? while_inverted(tr, e, body, done)
                       : while_entered_at_bottom(tr, e, body, done);
}

/* S[do s while e] = body: S[s]; C[e, body, done]; done: */
IrStm *effect_do(Translator *tr, const Expr *e)
{
    Label body = fresh_label(tr, "body.");
    Label done = fresh_label(tr, "done.");
    IrStm *statement = loop_body(tr, e->loop.body, done);
    IrStm *condition = control(tr, e->loop.test, body, done);
    return SEQ(LABEL(body), statement, condition, LABEL(done));
}

/* S[for i := lo to hi do s] =
 *           i := E[lo]; limit := E[hi];
 *     test: CJUMP(GT, i, limit, done, body);
 *     body: S[s]; CJUMP(GE, i, limit, done, next);
 *     next: i := i + 1; JUMP body;
 *     done:
 * Testing before the increment ends the loop even when the limit is the largest integer. With
 * tests at the top, the last jump goes to `test`. */
IrStm *effect_for(Translator *tr, const Expr *e)
{
    const Expr *variable = e->range.variable;
    IrStm *seq = SEQ(initialize(tr, variable, value(tr, e->range.from)));
    IrExp *limit = snapshot(tr, seq, value(tr, e->range.to));
    IrExp *i = location_of(tr, &tr->bindings[variable->variable.binding].variable);
    Label body = fresh_label(tr, "body.");
    Label next = fresh_label(tr, "next.");
    Label done = fresh_label(tr, "done.");
    Label again = body;
    if (tr->choices.loops_test_at_top) {
        again = fresh_label(tr, "test.");
        append(tr, seq, LABEL(again));
    }
    return SEQ(seq, CJUMP(REL_GT, i, limit, done, body), LABEL(body),
               loop_body(tr, e->range.body, done), CJUMP(REL_GE, i, limit, done, next), LABEL(next),
               MOVE(i, BINOP(BIN_PLUS, i, CONST(1))), JUMP(again), LABEL(done));
}
