#include "build.h"

#include <stdlib.h>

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
    if (!allows(g, TOPIC(OVERFLOW)))
        value %= LARGEST_INT;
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
    Expr *e = named(g, variable->name);
    return variable->high < STORED_LIMIT ? with_range(g, e, variable->low, variable->high) : e;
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
    EACH(i, arguments)
        arguments.items[i] = storable(g, arguments.items[i]);
    return call_with_any(g, name, arguments);
}

Expr *call_with_any(Generator *g, const Name *name, ExprList arguments)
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
    if (op <= OP_MODULO && !allows(g, TOPIC(OVERFLOW)))
        return arithmetic_in_range(g, left, op, right);
    if (op == OP_NOT_EQUAL && !has(g, NOT_EQUAL)) {
        Expr *equal = chain(g, left, OP_EQUAL, right);
        return allows(g, TOPIC(LOGIC)) ? unary(g, UNARY_NOT, equal)
                                       : with_number(g, equal, OP_EQUAL, 0);
    }
    if ((op == OP_AND || op == OP_OR) && !has(g, SHORT_CIRCUIT))
        op = op == OP_AND ? OP_STRICT_AND : OP_STRICT_OR;
    return chain(g, left, op, right);
}

Expr *chain(Generator *g, Expr *left, Operator op, Expr *right)
{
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

Expr *the_n(Generator *g)
{
    return named(g, name_of("n"));
}

Expr *with_n(Generator *g, Expr *value, Expr *body)
{
    Expr *n = variable_node(g, name_of("n"), has(g, LET) ? NULL : spell_sort(g, g->integer), NULL);
    n->variable.value = value;
    if (!has(g, LET))
        return SEQUENCE(g, n, body);
    Expr *let = node(g, EXPR_LET);
    let->let.declarations = LIST(g, n);
    let->let.body = LIST(g, body);
    return let;
}

static Expr *all_or_nothing(Generator *g, Expr *e, int all)
{
    Expr *is_positive = with_number(g, e, OP_GREATER, 0);
    if (has(g, VALUE_BLOCKS))
        return branch(g, is_positive, number(g, all), number(g, 0));
    return has(g, INT_TRUTH) ? with_number(g, is_positive, OP_MULTIPLY, all) : opaque(g, all);
}

/* e - e / d * d needs e twice. Without blocks in expressions it has no side effects to repeat. */
static Expr *spelled_remainder(Generator *g, Expr *e, Expr *divisor)
{
    if (has(g, MODULO))
        return chain(g, e, OP_MODULO, divisor);
    if (has(g, LET) && e->kind != EXPR_NAME)
        return with_n(g, e, spelled_remainder(g, the_n(g), divisor));
    Expr *quotient = chain(g, e, OP_DIVIDE, divisor);
    return chain(g, e, OP_SUBTRACT, chain(g, quotient, OP_MULTIPLY, divisor));
}

Expr *remainder_of(Generator *g, Expr *e, int divisor)
{
    if (!allows(g, TOPIC(DIVISION)))
        return all_or_nothing(g, e, divisor - 1);
    int64_t most = llabs(divisor) - 1;
    e = spelled_remainder(g, divisible(g, e), divisible(g, number(g, divisor)));
    return with_range(g, e, g->portable ? 0 : -most, most);
}

Expr *assign(Generator *g, Expr *target, Expr *value)
{
    Expr *e = node(g, EXPR_ASSIGN);
    e->assign.target = target;
    e->assign.value = storable(g, value);
    return e;
}

/* Of a counter, which stays small. */
Expr *increase(Generator *g, const Variable *variable, int amount)
{
    Expr *next = offset(g, use(g, variable), amount);
    return assign(g, use(g, variable), with_range(g, next, 0, 0));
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

Expr *counting(Generator *g, const Variable *counter, Expr *from, Expr *to, Expr *body)
{
    Expr *e = node(g, EXPR_FOR);
    e->range.variable = variable_node(g, counter->name, NULL, NULL);
    e->range.from = from;
    e->range.to = to;
    e->range.body = body;
    return e;
}

Expr *returning(Generator *g, Expr *value)
{
    return returning_any(g, storable(g, value));
}

Expr *returning_any(Generator *g, Expr *value)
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
    e->variable.value = storable(g, value);
    return e;
}

Expr *unpack(Generator *g, ExprList patterns, Expr *value)
{
    Expr *e = node(g, EXPR_UNPACK);
    e->unpack.patterns = patterns;
    e->unpack.value = value;
    return e;
}
