/* C[e, t, f]: an IR statement with the effects of e that then jumps, to t if e is true and to f
 * if it is false. The truth value itself is never stored. */
#include "notation.h"

/* Ex to Cx: C[e, t, f] = CJUMP(NE, E[e], 0, t, f) */
static IrStm *control_of_value(Translator *tr, const Expr *e, Label t, Label f)
{
    return CJUMP(REL_NE, value(tr, e), CONST(0), t, f);
}

/* C[a & b, t, f] = C[a, mid, f]; mid: C[b, t, f] */
static IrStm *control_and(Translator *tr, const Expr *e, Label t, Label f)
{
    IrStm *seq = NOTHING;
    const Expr *operand = e->chain.first;
    EACH(i, e->chain.steps) {
        Label mid = fresh_label(tr, "and.");
        append(tr, seq, SEQ(control(tr, operand, mid, f), LABEL(mid)));
        operand = e->chain.steps.items[i]->operand;
    }
    return SEQ(seq, control(tr, operand, t, f));
}

/* C[a | b, t, f] = C[a, t, mid]; mid: C[b, t, f] */
static IrStm *control_or(Translator *tr, const Expr *e, Label t, Label f)
{
    IrStm *seq = NOTHING;
    const Expr *operand = e->chain.first;
    EACH(i, e->chain.steps) {
        Label mid = fresh_label(tr, "or.");
        append(tr, seq, SEQ(control(tr, operand, t, mid), LABEL(mid)));
        operand = e->chain.steps.items[i]->operand;
    }
    return SEQ(seq, control(tr, operand, t, f));
}

static IrStm *control_chain(Translator *tr, const Expr *e, Label t, Label f)
{
    switch (operator_class(e->chain.steps.items[0]->op)) {
    case CLASS_AND:
        return control_and(tr, e, t, f);
    case CLASS_OR:
        return control_or(tr, e, t, f);
    case CLASS_COMPARISON:
        return control_comparison(tr, e, t, f);
    case CLASS_SUM:
    case CLASS_PRODUCT:
    case CLASS_STRICT_AND:
    case CLASS_STRICT_OR:
        return control_of_value(tr, e, t, f);
    }
    UNREACHABLE();
}

/* The frame of every `if`, where R is the rule for an arm:
 *
 *     C[a, then, else]; then: R[b]; JUMP join; else: R[c]; join:
 *
 * Without an else, the last test falls to the join. Arms that end in jumps of their own need no
 * join, and pass NULL. */
IrStm *control_arms(Translator *tr, const Expr *e, Label join, ArmRule *rule, const void *context)
{
    IrStm *seq = NOTHING;
    EACH(i, e->branch.arms) {
        const Arm *arm = e->branch.arms.items[i];
        bool last = i == e->branch.arms.count - 1 && !e->branch.otherwise;
        Label then = fresh_label(tr, "then.");
        Label otherwise = last ? join : fresh_label(tr, "else.");
        append(tr, seq, control(tr, arm->test, then, otherwise));
        append(tr, seq, SEQ(LABEL(then), rule(tr, arm->body, context)));
        if (!last)
            append(tr, seq, SEQ(join ? JUMP(join) : NOTHING, LABEL(otherwise)));
    }
    if (e->branch.otherwise)
        append(tr, seq, rule(tr, e->branch.otherwise, context));
    return join ? SEQ(seq, LABEL(join)) : seq;
}

typedef struct {
    Label t, f;
} Targets;

static IrStm *arm_control(Translator *tr, const Expr *body, const void *context)
{
    const Targets *targets = context;
    return control(tr, body, targets->t, targets->f);
}

/* C[if a then b else c, t, f] = C[a, then, else]; then: C[b, t, f]; else: C[c, t, f] */
static IrStm *control_if(Translator *tr, const Expr *e, Label t, Label f)
{
    return control_arms(tr, e, NULL, arm_control, &(Targets){t, f});
}

/* C[(s; e), t, f] = S[s]; C[e, t, f], and so for let. */
static IrStm *control_sequence(Translator *tr, const Expr *e, Label t, Label f)
{
    IrStm *before = effect_before_last(tr, e);
    return SEQ(before, control(tr, last_item(e), t, f));
}

/* The operand of `!a`, or of Tiger's not(a); NULL for anything else. */
static const Expr *negated_operand(const Expr *e)
{
    if (e->kind == EXPR_UNARY && e->unary.op == UNARY_NOT)
        return e->unary.operand;
    if (e->kind == EXPR_CALL && e->call.routine == routine_label(ROUTINE_NOT))
        return e->call.arguments.items[0];
    return NULL;
}

static IrStm *control_by_kind(Translator *tr, const Expr *e, Label t, Label f)
{
    if (tr->choices.bool_by_value || !has_value(e))
        return control_of_value(tr, e, t, f);
    if (e->kind == EXPR_BOOL)
        return JUMP(e->boolean ? t : f);
    if (e->kind == EXPR_INT)
        return JUMP(e->integer ? t : f);
    if (negated_operand(e))
        return control(tr, negated_operand(e), f, t);
    if (e->kind == EXPR_CHAIN)
        return control_chain(tr, e, t, f);
    if (e->kind == EXPR_IF)
        return control_if(tr, e, t, f);
    if (e->kind == EXPR_BLOCK || e->kind == EXPR_LET)
        return control_sequence(tr, e, t, f);
    return control_of_value(tr, e, t, f);
}

IrStm *control(Translator *tr, const Expr *e, Label t, Label f)
{
    IrStm *stm = control_by_kind(tr, e, t, f);
    return stm->kind == IR_JUMP ? stm : at(e->pos, stm);
}
