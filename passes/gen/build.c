#include "build.h"

ExprList list_of(Generator *g, Expr *const *items)
{
    ExprList list = {0};
    while (*items)
        PUSH(g->arena, &list, *items++);
    return list;
}

Expr *node(Generator *g, ExprKind kind)
{
    return expr_new(g->arena, kind, NO_POS);
}

/* Literals have no sign, and the smallest int has no literal. */
Expr *number(Generator *g, int value)
{
    if (value == INT32_MIN)
        return with_number(g, number(g, -INT32_MAX), OP_SUBTRACT, 1);
    if (value < 0)
        return unary(g, UNARY_NEGATE, number(g, -value));
    Expr *e = node(g, EXPR_INT);
    e->integer = value;
    return e;
}

Expr *text(Generator *g, Bytes bytes)
{
    Expr *e = node(g, EXPR_STRING);
    e->string = bytes;
    return e;
}

static Expr *named(Generator *g, const Name *name)
{
    Expr *e = node(g, EXPR_NAME);
    e->name.name = name;
    return e;
}

Expr *use(Generator *g, const Variable *variable)
{
    return named(g, variable->name);
}

static Expr *juxtapose(Generator *g, Expr *function, Expr *argument)
{
    Expr *e = node(g, EXPR_APPLY);
    e->apply.function = function;
    e->apply.argument = argument;
    return e;
}

Expr *cell(Generator *g, Expr *array, Expr *index)
{
    if (has(g, LISTS) && index->kind == EXPR_NAME)
        return juxtapose(g, array, index);
    Expr *e = node(g, EXPR_INDEX);
    e->index.array = array;
    e->index.index = index;
    return e;
}

Expr *field(Generator *g, Expr *record, const Name *name)
{
    Expr *e = node(g, EXPR_FIELD);
    e->field.record = record;
    e->field.name = name;
    return e;
}

Expr *next_of(Generator *g, Expr *record)
{
    return field(g, record, name_of("next"));
}

Expr *call(Generator *g, const Name *name, ExprList arguments)
{
    if (has(g, LISTS)) {
        bool bare = arguments.count == 1 && arguments.items[0]->kind != EXPR_LIST;
        Expr *argument = bare ? arguments.items[0] : group(g, EXPR_LIST, arguments);
        return juxtapose(g, named(g, name), argument);
    }
    Expr *e = node(g, EXPR_CALL);
    e->call.name = name;
    e->call.arguments = arguments;
    return e;
}

Expr *group(Generator *g, ExprKind kind, ExprList items)
{
    Expr *e = node(g, kind);
    e->items = items;
    return e;
}

Expr *unary(Generator *g, UnaryOperator op, Expr *operand)
{
    if (op == UNARY_NOT && g->dialect->negate_truth)
        return CALL(g, g->dialect->negate_truth, operand);
    Expr *e = node(g, EXPR_UNARY);
    e->unary.op = op;
    e->unary.operand = operand;
    return e;
}

static bool continues_chain(const Expr *left, Operator op)
{
    return left->kind == EXPR_CHAIN && operator_class(op) != CLASS_COMPARISON &&
           operator_class(op) == operator_class(left->chain.steps.items[0]->op);
}

Expr *binary(Generator *g, Expr *left, Operator op, Expr *right)
{
    if (op == OP_NOT_EQUAL && !has(g, NOT_EQUAL))
        return unary(g, UNARY_NOT, binary(g, left, OP_EQUAL, right));
    if ((op == OP_AND || op == OP_OR) && !has(g, SHORT_CIRCUIT))
        op = op == OP_AND ? OP_STRICT_AND : OP_STRICT_OR;
    Expr *e = node(g, EXPR_CHAIN);
    e->chain.first = left;
    if (continues_chain(left, op)) {
        e->chain.first = left->chain.first;
        EACH(i, left->chain.steps)
            PUSH(g->arena, &e->chain.steps, left->chain.steps.items[i]);
    }
    Step *step = NEW(g->arena, Step);
    *step = (Step){.op = op, .operand = right};
    PUSH(g->arena, &e->chain.steps, step);
    return e;
}

Expr *with_number(Generator *g, Expr *left, Operator op, int right)
{
    return binary(g, left, op, number(g, right));
}

Expr *offset(Generator *g, Expr *e, int amount)
{
    if (amount < 0 && amount != INT32_MIN)
        return with_number(g, e, OP_SUBTRACT, -amount);
    return amount ? with_number(g, e, OP_ADD, amount) : e;
}

/* e - e / d * d needs e twice. Without blocks in expressions it has no side effects to repeat. */
Expr *remainder_of(Generator *g, Expr *e, int divisor)
{
    if (has(g, MODULO))
        return with_number(g, e, OP_MODULO, divisor);
    if (has(g, LET) && e->kind != EXPR_NAME) {
        const Name *name = name_of("n");
        Expr *let = node(g, EXPR_LET);
        let->let.declarations = LIST(g, variable_node(g, name, NULL, e));
        let->let.body = LIST(g, remainder_of(g, named(g, name), divisor));
        return let;
    }
    Expr *quotient = with_number(g, e, OP_DIVIDE, divisor);
    return binary(g, e, OP_SUBTRACT, with_number(g, quotient, OP_MULTIPLY, divisor));
}

Expr *assign(Generator *g, Expr *target, Expr *value)
{
    Expr *e = node(g, EXPR_ASSIGN);
    e->assign.target = target;
    e->assign.value = value;
    return e;
}

Expr *increase(Generator *g, const Variable *variable, int amount)
{
    return assign(g, use(g, variable), offset(g, use(g, variable), amount));
}

void add_arm(Generator *g, Expr *branch, Expr *test, Expr *body)
{
    Arm *arm = NEW(g->arena, Arm);
    *arm = (Arm){.test = test, .body = body};
    PUSH(g->arena, &branch->branch.arms, arm);
}

Expr *branch(Generator *g, Expr *test, Expr *body, Expr *otherwise)
{
    Expr *e = node(g, EXPR_IF);
    add_arm(g, e, test, body);
    e->branch.otherwise = otherwise;
    return e;
}

Expr *repeat(Generator *g, ExprKind kind, Expr *test, Expr *body)
{
    Expr *e = node(g, kind);
    e->loop.test = test;
    e->loop.body = body;
    return e;
}

Expr *returning(Generator *g, Expr *value)
{
    Expr *e = node(g, EXPR_RETURN);
    e->returned = value;
    return e;
}

Expr *variable_node(Generator *g, const Name *name, TypeSyntax *annotation, Expr *value)
{
    Expr *e = node(g, EXPR_VARIABLE);
    e->variable.name = name;
    e->variable.annotation = annotation;
    e->variable.value = value;
    return e;
}

Expr *unpack(Generator *g, ExprList patterns, Expr *value)
{
    Expr *e = node(g, EXPR_UNPACK);
    e->unpack.patterns = patterns;
    e->unpack.value = value;
    return e;
}
