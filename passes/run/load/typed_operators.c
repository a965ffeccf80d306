/* Typed documents: operators, for their value and as tests. */
#include "load/typed.h"

static const BinOp arithmetic[] = {
    [OP_ADD] = BIN_PLUS,     [OP_SUBTRACT] = BIN_MINUS, [OP_MULTIPLY] = BIN_MUL,
    [OP_DIVIDE] = BIN_DIV,   [OP_MODULO] = BIN_MOD,     [OP_STRICT_AND] = BIN_AND,
    [OP_STRICT_OR] = BIN_OR,
};

static const RelOp relations[] = {
    [OP_EQUAL] = REL_EQ,      [OP_NOT_EQUAL] = REL_NE, [OP_LESS] = REL_LT,
    [OP_LESS_EQUAL] = REL_LE, [OP_GREATER] = REL_GT,   [OP_GREATER_EQUAL] = REL_GE,
};

typedef struct {
    Operand left, right;
} Pair;

static OperatorClass class_of(const Expr *chain)
{
    return operator_class(chain->chain.steps.items[0]->op);
}

static bool short_circuits(const Expr *chain)
{
    return class_of(chain) == CLASS_AND || class_of(chain) == CLASS_OR;
}

Operand evaluate_unary(TypedLoader *loader, const Expr *e)
{
    Code *code = loader->code;
    Operand operand = evaluate(loader, e->unary.operand);
    switch (e->unary.op) {
    case UNARY_NEGATE:
        return code_binop(code, BIN_MINUS, constant(0), operand);
    case UNARY_NOT:
        return code_compare(code, REL_EQ, operand, constant(0));
    case UNARY_LENGTH:
        return code_load(code, code_binop(code, BIN_MINUS, operand, constant(WORD_SIZE)));
    }
    UNREACHABLE();
}

/* Leaves the step as the site, which gives a division by zero the operator's position.
 * Strings are compared by comparing their order, -1, 0 or 1, with 0. */
static Pair operands_of(TypedLoader *loader, const Expr *chain, Operand left, const Step *step)
{
    code_visit(loader->code, "step", step->pos, chain);
    left = keep_across(loader, left, step->operand);
    note_event(loader, NOTE_NEXT_OPERAND);
    Operand right = evaluate(loader, step->operand);
    if (step == LAST(chain->chain.steps))
        note_event(loader, NOTE_OPERANDS_END);
    if (operator_class(step->op) == CLASS_COMPARISON && step->operand->type == TYPE_STRING)
        return (Pair){ROUTINE(loader->code, STRING_COMPARE, left, right), constant(0)};
    return (Pair){left, right};
}

static Operand apply(const TypedLoader *loader, const Step *step, Pair pair)
{
    Code *code = loader->code;
    OperatorClass class = operator_class(step->op);
    TypeKind type = loader->program.types.items[step->operand->type]->kind;
    if (class == CLASS_COMPARISON)
        return code_compare(code, relations[step->op], pair.left, pair.right);
    if (type == TYPE_STRING)
        return ROUTINE(code, CONCAT, pair.left, pair.right);
    if (type == TYPE_ARRAY)
        return ROUTINE(code, JOIN_ARRAYS, pair.left, pair.right);
    if (class == CLASS_STRICT_AND || class == CLASS_STRICT_OR) {
        pair.left = code_compare(code, REL_NE, pair.left, constant(0));
        pair.right = code_compare(code, REL_NE, pair.right, constant(0));
    }
    return code_binop(code, arithmetic[step->op], pair.left, pair.right);
}

/* The value of the chain without its last step. */
static Operand leading_value(TypedLoader *loader, const Expr *chain)
{
    note_event(loader, NOTE_OPERANDS);
    Operand value = evaluate(loader, chain->chain.first);
    for (int i = 0; i < chain->chain.steps.count - 1; i++) {
        const Step *step = chain->chain.steps.items[i];
        value = apply(loader, step, operands_of(loader, chain, value, step));
    }
    return value;
}

/* Goes to `settled` at the first operand that is false in an & or true in an |. The last operand
 * settles the result in any case, so it is returned and not tested. */
static const Expr *test_leading(TypedLoader *loader, const Expr *chain, Mark settled)
{
    const Expr *operand = chain->chain.first;
    EACH(i, chain->chain.steps) {
        const Step *step = chain->chain.steps.items[i];
        jump_if(loader, operand, class_of(chain) == CLASS_OR, settled);
        code_visit(loader->code, "step", step->pos, chain);
        operand = step->operand;
    }
    return operand;
}

/* a & b is if a then b else 0, and a | b is if a then 1 else b. */
static Operand evaluate_logical(TypedLoader *loader, const Expr *chain)
{
    Code *code = loader->code;
    int result = code_scratch(code);
    Mark end = code_mark(code);
    code_move(code, result, constant(class_of(chain) == CLASS_OR));
    code_move(code, result, evaluate(loader, test_leading(loader, chain, end)));
    code_note(code, NOTE_TRUTH, in_register(result));
    code_place(code, end);
    note_event(loader, NOTE_SETTLED);
    return in_register(result);
}

Operand evaluate_chain(TypedLoader *loader, const Expr *e)
{
    if (short_circuits(e))
        return evaluate_logical(loader, e);
    const Step *last = LAST(e->chain.steps);
    return apply(loader, last, operands_of(loader, e, leading_value(loader, e), last));
}

static void jump_if_logical(TypedLoader *loader, const Expr *chain, bool truth, Mark target)
{
    Mark otherwise = code_mark(loader->code);
    bool settles_as = class_of(chain) == CLASS_OR;
    const Expr *last = test_leading(loader, chain, settles_as == truth ? target : otherwise);
    jump_if(loader, last, truth, target);
    code_place(loader->code, otherwise);
}

static void jump_if_comparison(TypedLoader *loader, const Expr *chain, bool truth, Mark target)
{
    const Step *last = LAST(chain->chain.steps);
    Pair pair = operands_of(loader, chain, leading_value(loader, chain), last);
    RelOp relation = truth ? relations[last->op] : relop_negated(relations[last->op]);
    note_event(loader, NOTE_TRUTH);
    code_branch(loader->code, relation, pair.left, pair.right, target);
}

void jump_if(TypedLoader *loader, const Expr *test, bool truth, Mark target)
{
    Code *code = loader->code;
    if (test->kind != EXPR_CHAIN || !(short_circuits(test) || class_of(test) == CLASS_COMPARISON)) {
        Operand value = evaluate(loader, test);
        code_note(code, NOTE_TRUTH, value);
        code_branch(code, truth ? REL_NE : REL_EQ, value, constant(0), target);
        return;
    }
    int outer = visit_expr(loader, test);
    if (short_circuits(test))
        jump_if_logical(loader, test, truth, target);
    else
        jump_if_comparison(loader, test, truth, target);
    code->site = outer;
}
