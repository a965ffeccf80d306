/* Operators. Which operands each one takes is in ast/typing.c; here is what to say otherwise. */
#include "checker.h"
#include "print/precedence.h"

TypeId check_unary(Checker *checker, Expr *e)
{
    Expr *operand = e->unary.operand;
    TypeId result = type_of_unary(&checker->types, e->unary.op, check(checker, operand));
    if (result != TYPE_WRONG)
        return result;
    switch (e->unary.op) {
    case UNARY_NEGATE:
        require(checker, operand, TYPE_INT, "after '-'");
        break;
    case UNARY_NOT:
        require(checker, operand, type_of_truth(&checker->types), "after '!'");
        break;
    case UNARY_LENGTH:
        complain_of_kind(checker, operand,
                         checker->language->has_strings ? "an array or a string" : "an array",
                         "after 'length'");
        break;
    }
    return TYPE_WRONG;
}

static const char *explain_comparison(const Checker *checker, TypeId left, TypeId right)
{
    const TypeTable *types = &checker->types;
    TypeId both = type_join(types, left, right);
    if (both == TYPE_NIL)
        return ": one side must have a record type";
    if (type_of_binary(types, OP_EQUAL, left, right) != TYPE_WRONG)
        return ": such values are equal or not, but have no order";
    if (type_is(types, both, TYPE_TUPLE))
        return ": unpack the tuples and compare their parts";
    if (both == TYPE_WRONG && strcmp(describe(checker, left), describe(checker, right)) == 0)
        return ": these are two types with the same name";
    return "";
}

static void complain_of_comparison(Checker *checker, const Step *step, TypeId left)
{
    TypeId right = step->operand->type;
    if (left != TYPE_WRONG && right != TYPE_WRONG)
        complain(checker, step->pos, "'%s' cannot compare %s with %s%s",
                 operator_spelling(checker->language, step->op), describe(checker, left),
                 describe(checker, right), explain_comparison(checker, left, right));
}

/* The type that the operator wants on both sides, going by the left one if it has a choice. */
static TypeId operand_type(const Checker *checker, Operator op, TypeId left, TypeId right)
{
    const TypeTable *types = &checker->types;
    TypeId by_left = type_of_binary(types, op, left, left);
    TypeId by_right = type_of_binary(types, op, right, right);
    if (by_left != TYPE_WRONG && left != TYPE_NEVER)
        return by_left;
    return by_right != TYPE_WRONG ? by_right : type_of_binary(types, op, TYPE_NEVER, TYPE_NEVER);
}

/* Past the first step the left side has no node of its own, but it is a sound operand. */
static void complain_of_operands(Checker *checker, const Expr *chain, int index, TypeId left)
{
    const Step *step = chain->chain.steps.items[index];
    const char *op = operator_spelling(checker->language, step->op);
    TypeId wanted = operand_type(checker, step->op, left, step->operand->type);
    if (index == 0 && !require(checker, chain->chain.first, wanted, "on the left of '%s'", op))
        return;
    if (!type_fits(&checker->types, left, wanted))
        complain(checker, step->pos, "expected %s on the left of '%s', found %s",
                 describe(checker, wanted), op, describe(checker, left));
    else
        require(checker, step->operand, wanted, "on the right of '%s'", op);
}

static TypeId check_step(Checker *checker, const Expr *chain, int index, TypeId left)
{
    const Step *step = chain->chain.steps.items[index];
    TypeId result = type_of_binary(&checker->types, step->op, left, step->operand->type);
    if (result != TYPE_WRONG)
        return result;
    if (operator_class(step->op) == CLASS_COMPARISON) {
        complain_of_comparison(checker, step, left);
        return type_of_truth(&checker->types);
    }
    complain_of_operands(checker, chain, index, left);
    return TYPE_WRONG;
}

/* Each operand is the hint for the next, so that `a + ()` works; `() + a` starts from the right. */
TypeId check_chain(Checker *checker, Expr *e, TypeId hint)
{
    StepList steps = e->chain.steps;
    Expr *second = steps.items[0]->operand;
    if (operator_class(steps.items[0]->op) != CLASS_SUM)
        hint = NO_HINT;
    if (tells_type_better(second, e->chain.first))
        check_with_hint(checker, e->chain.first, check_with_hint(checker, second, hint));
    else
        check_with_hint(checker, second, check_with_hint(checker, e->chain.first, hint));

    TypeId left = check_step(checker, e, 0, e->chain.first->type);
    for (int i = 1; i < steps.count; i++) {
        check_with_hint(checker, steps.items[i]->operand, left);
        left = check_step(checker, e, i, left);
    }
    return left;
}
