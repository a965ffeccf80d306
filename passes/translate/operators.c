/* Chains of binary operators, which group to the left. */
#include "notation.h"

/* After this many steps the value so far goes into a temporary, to keep the tree shallow. */
enum { STEPS_IN_ONE_TREE = 8 };

static const BinOp binops[] = {
    [OP_ADD] = BIN_PLUS,     [OP_SUBTRACT] = BIN_MINUS, [OP_MULTIPLY] = BIN_MUL,
    [OP_DIVIDE] = BIN_DIV,   [OP_MODULO] = BIN_MOD,     [OP_STRICT_AND] = BIN_AND,
    [OP_STRICT_OR] = BIN_OR,
};

static const RelOp relops[] = {
    [OP_EQUAL] = REL_EQ,      [OP_NOT_EQUAL] = REL_NE, [OP_LESS] = REL_LT,
    [OP_LESS_EQUAL] = REL_LE, [OP_GREATER] = REL_GT,   [OP_GREATER_EQUAL] = REL_GE,
};

/* E[a / b] = BINOP(DIV, E[a], ESEQ(t := E[b]; fail unless t <> 0, t)) */
static IrExp *value_division(Translator *tr, IrExp *left, const Step *step)
{
    IrExp *right = value(tr, step->operand);
    if (right->kind == IR_CONST && right->value != 0)
        return BINOP(binops[step->op], left, right);
    IrStm *setup = NOTHING;
    right = once(tr, setup, right);
    append(tr, setup, unless(tr, REL_NE, right, CONST(0), RUNTIME0(DIVISION_ERROR, step->pos)));
    return BINOP(binops[step->op], left, ESEQ(at(step->pos, setup), right));
}

/* E[a + b] = BINOP(PLUS, E[a], E[b]); the runtime joins strings and arrays. */
static IrExp *value_arithmetic(Translator *tr, TypeId type, IrExp *left, const Step *step)
{
    if (binop_divides(binops[step->op]))
        return value_division(tr, left, step);
    IrExp *right = value(tr, step->operand);
    if (type == TYPE_STRING)
        return RUNTIME(CONCAT, step->pos, left, right);
    if (tr->types.items[type]->kind == TYPE_ARRAY)
        return RUNTIME(JOIN_ARRAYS, step->pos, left, right);
    return BINOP(binops[step->op], left, right);
}

/* C[a < b, t, f] = CJUMP(LT, E[a], E[b], t, f); the runtime compares strings. */
static IrStm *compare(Translator *tr, IrExp *left, const Step *step, Label t, Label f)
{
    RelOp op = relops[step->op];
    IrExp *right = value(tr, step->operand);
    if (step->operand->type != TYPE_STRING)
        return CJUMP(op, left, right, t, f);
    if (op == REL_EQ || op == REL_NE)
        return CJUMP(relop_negated(op), RUNTIME(STRING_EQUAL, NO_POS, left, right), CONST(0), t, f);
    return CJUMP(op, RUNTIME(STRING_COMPARE, NO_POS, left, right), CONST(0), t, f);
}

static IrExp *value_comparison(Translator *tr, IrExp *left, const Step *step)
{
    Label t = fresh_label(tr, "true.");
    Label f = fresh_label(tr, "false.");
    return value_of_control(tr, at(step->pos, compare(tr, left, step, t, f)), t, f);
}

/* 1 if e is true, and 0 if it is false. */
static IrExp *truth(Translator *tr, const Expr *e)
{
    Label t = fresh_label(tr, "true.");
    Label f = fresh_label(tr, "false.");
    return value_of_control(tr, control(tr, e, t, f), t, f);
}

static bool is_strict(Operator op)
{
    return op == OP_STRICT_AND || op == OP_STRICT_OR;
}

static IrExp *value_step(Translator *tr, TypeId type, IrExp *left, const Step *step)
{
    if (is_strict(step->op)) /* E[a && b] = BINOP(AND, a as 0 or 1, b as 0 or 1) */
        return BINOP(binops[step->op], left, truth(tr, step->operand));
    if (operator_class(step->op) == CLASS_COMPARISON)
        return value_comparison(tr, left, step);
    return value_arithmetic(tr, type, left, step);
}

/* The value of a chain up to a number of its steps. */
static IrExp *value_of_steps(Translator *tr, const Expr *e, int count)
{
    Step *const *steps = e->chain.steps.items;
    IrStm *setup = NOTHING;
    IrExp *left = is_strict(steps[0]->op) ? truth(tr, e->chain.first) : value(tr, e->chain.first);
    for (int i = 0; i < count; i++) {
        if (i > 0 && i % STEPS_IN_ONE_TREE == 0)
            left = snapshot(tr, setup, left);
        left = value_step(tr, e->type, left, steps[i]);
    }
    return setup->seq.count > 0 ? ESEQ(setup, left) : left;
}

IrStm *control_comparison(Translator *tr, const Expr *e, Label t, Label f)
{
    IrExp *left = value_of_steps(tr, e, e->chain.steps.count - 1);
    return compare(tr, left, LAST(e->chain.steps), t, f);
}

/* E[a & b] = r := 0; C[a, more, done]; more: r := E[b]; done: r
 * E[a | b] = r := 1; C[a, done, more]; more: r := E[b]; done: r */
static IrExp *value_short_circuit(Translator *tr, const Expr *e, bool is_or)
{
    IrExp *r = fresh_temp(tr);
    Label done = fresh_label(tr, "done.");
    IrStm *seq = SEQ(MOVE(r, CONST(is_or)));
    const Expr *operand = e->chain.first;
    EACH(i, e->chain.steps) {
        Label more = fresh_label(tr, is_or ? "or." : "and.");
        append(tr, seq, control(tr, operand, is_or ? done : more, is_or ? more : done));
        append(tr, seq, LABEL(more));
        operand = e->chain.steps.items[i]->operand;
    }
    return ESEQ(SEQ(seq, value_into(tr, r, operand), LABEL(done)), r);
}

IrExp *value_chain(Translator *tr, const Expr *e)
{
    Operator op = e->chain.steps.items[0]->op;
    if (op == OP_AND || op == OP_OR)
        return value_short_circuit(tr, e, op == OP_OR);
    return value_of_steps(tr, e, e->chain.steps.count);
}
