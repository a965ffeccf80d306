/* Functions and calls. A function is written where a statement asks for one, and can be called to
 * the end of that block; where functions do not nest, its text moves to the top level. It becomes
 * callable only when it is complete, so the only recursion is what is built here, on fuel. */
#include "build.h"

enum { MAX_CALL_BUDGET = 4000, RECURSIVE_BODY_WORK = 80 };

Function *new_function(Generator *g, const Name *name, const Sort *result)
{
    Function *function = NEW(g->arena, Function);
    *function = (Function){.name = name, .result = result};
    return function;
}

Variable **open_function(Generator *g, Function *function)
{
    Frame *outer = g->frame;
    long share = (outer->budget - outer->work) / outer->repeats / 2;
    g->frame = NEW(g->arena, Frame);
    *g->frame = (Frame){outer, function, g->variables.count, .repeats = 1};
    g->frame->checksum = has(g, SHARING) ? g->checksum : NULL;
    g->frame->budget = share < MAX_CALL_BUDGET ? share : MAX_CALL_BUDGET;
    open_block(g);
    Variable **parameters = NEW_ARRAY(g->arena, Variable *, function->parameters.count);
    EACH(i, function->parameters)
        parameters[i] = introduce_hiding(g, "p", function->parameters.items[i]);
    return parameters;
}

Expr *giving(Generator *g, Expr *result)
{
    bool implicit = has(g, VALUE_BLOCKS) && (!has(g, RETURN) || chance(g, 70));
    return implicit ? storable(g, result) : returning(g, result);
}

Expr *close_function(Generator *g, Expr *last)
{
    Function *function = g->frame->function;
    Expr *e = node(g, EXPR_FUNCTION);
    e->function.name = function->name;
    EACH(i, function->parameters) {
        const Variable *parameter = g->variables.items[g->frame->first_variable + i];
        TypeSyntax *type = spell_sort(g, parameter->sort);
        PUSH(g->arena, &e->function.parameters, variable_node(g, parameter->name, type, NULL));
    }
    e->function.annotation = function->result ? spell_sort(g, function->result) : NULL;
    e->function.body = close_block_with(g, last);
    if (has(g, MODULES) && e->function.body->kind != EXPR_BLOCK)
        e->function.body = SEQUENCE(g, e->function.body);
    function->work = g->frame->work + 10;
    g->frame = g->frame->outer;
    return e;
}

static Expr *with_checksum(Generator *g, Expr *result)
{
    const Variable *checksum = g->frame->checksum;
    bool is_own = checksum && checksum != g->checksum && g->frame->function->result == g->integer;
    return is_own ? binary(g, result, OP_ADD, use(g, checksum)) : result;
}

Expr *some_result(Generator *g)
{
    const Sort *sort = g->frame->function->result;
    return sort ? with_checksum(g, some_value(g, sort)) : NULL;
}

static Function *find_function(Generator *g, const Sort *result, bool must_be_pure)
{
    int start = between(g, 0, g->functions.count);
    EACH(i, g->functions) {
        Function *function = g->functions.items[(start + i) % g->functions.count];
        if (function->result == result && (function->is_pure || !must_be_pure) &&
            affords(g, function->work))
            return function;
    }
    return NULL;
}

Function *callable(Generator *g, const Sort *result)
{
    return find_function(g, result, !has(g, EFFECTS));
}

Function *callable_in_operand(Generator *g, const Sort *result)
{
    return find_function(g, result, !allows(g, TOPIC(ORDER)));
}

/* A long list has mostly plain arguments. Recursive calls are thus apt to permute parameters. */
static Expr *call_with_fuel(Generator *g, const Function *function, Expr *fuel)
{
    ExprList arguments = {0};
    if (fuel)
        PUSH(g->arena, &arguments, fuel);
    int depth = g->depth;
    for (int i = arguments.count; i < function->parameters.count; i++) {
        g->depth = between(g, 0, function->parameters.count) < 2 ? depth - 1 : 0;
        PUSH(g->arena, &arguments, some_value(g, function->parameters.items[i]));
    }
    g->depth = depth;
    return call(g, function->name, arguments);
}

Expr *call_of(Generator *g, const Function *function)
{
    charge(g, function->work);
    if (!function->fuel)
        return call_with_fuel(g, function, NULL);
    int fuel = between(g, function->fuel / 2, function->fuel);
    return call_with_fuel(g, function, maybe_opaque(g, fuel));
}

Expr *observed_call(Generator *g, const Function *function)
{
    Expr *called = call_of(g, function);
    if (!function->result)
        return called;
    return (function->is_pure ? observation : observed_effect)(g, function->result, called);
}

static Function *some_signature(Generator *g, const Sort *result, int fuel)
{
    Function *function = new_function(g, unique_name(g, "f"), result);
    function->fuel = fuel;
    function->is_pure = !has(g, EFFECTS) || (result && !allows(g, TOPIC(ORDER)) && chance(g, 50));
    if (fuel)
        PUSH(g->arena, &function->parameters, g->integer);
    bool takes_few = !allows(g, TOPIC(ARGUMENTS)) || chance(g, 80);
    for (int count = takes_few ? between(g, 0, 3) : between(g, 5, 12); count > 0; count--)
        PUSH(g->arena, &function->parameters, any_sort(g));
    return function;
}

static const Sort *some_result_sort(Generator *g)
{
    return chance(g, 20) ? NULL : any_sort(g);
}

static void place_function(Generator *g, Expr *definition)
{
    if (has(g, LET))
        emit(g, definition);
    else
        PUSH(g->arena, &g->top_level, definition);
}

static Expr *publish(Generator *g, Function *function)
{
    PUSH(g->arena, &g->functions, function);
    return observed_call(g, function);
}

/* With a checksum of its own a function need not touch memory. */
static void maybe_own_checksum(Generator *g, int percent)
{
    if (!has(g, EFFECTS) || (g->frame->function->result == g->integer && chance(g, percent)))
        use_as_checksum(g, declare_reserved(g, "sum", int_leaf(g)));
}

static Expr *ending(Generator *g)
{
    Expr *result = some_result(g);
    return result ? giving(g, result) : observation(g, g->integer, some_int(g));
}

/* Each of `levels` more functions is nested in the last, and sees the variables of them all. */
static Expr *nested_functions(Generator *g, int levels)
{
    Function *function = some_signature(g, some_result_sort(g), 0);
    open_function(g, function);
    maybe_own_checksum(g, 60);
    if (levels > 0) {
        declare_some(g, g->integer);
        emit(g, nested_functions(g, levels - 1));
    }
    emit_statements(g, between(g, 1, levels > 0 ? 2 : 6));
    observe_block(g);
    place_function(g, close_function(g, ending(g)));
    return publish(g, function);
}

static Expr *ordinary(Generator *g)
{
    return nested_functions(g, 0);
}

static Expr *tower(Generator *g)
{
    return nested_functions(g, between(g, 1, 4));
}

/* One expression, perhaps after one assignment: small enough to inline. */
static Expr *small(Generator *g)
{
    Function *function = some_signature(g, any_sort(g), 0);
    open_function(g, function);
    Expr *place = chance(g, 60) ? steady_place(g, g->integer) : NULL;
    if (place)
        emit(g, update(g, place));
    place_function(g, close_function(g, ending(g)));
    return publish(g, function);
}

typedef enum { RECUR_IN_TAIL, RECUR_ONCE, RECUR_TWICE } Recursion;

static Expr *recursive_step(Generator *g, const Function *callee, Expr *fuel, Recursion shape)
{
    Expr *called = call_with_fuel(g, callee, offset(g, fuel, -1));
    if (shape == RECUR_IN_TAIL)
        return callee->result ? giving(g, called) : called;
    Expr *other =
        shape == RECUR_ONCE ? some_int(g) : call_with_fuel(g, callee, offset(g, fuel, -2));
    Operator op = some_arithmetic(g);
    return giving(g, chance(g, 50) ? binary(g, called, op, other) : binary(g, other, op, called));
}

/* if fuel <= 0 then base else (statements; callee(fuel - 1, ...)) */
static void define_recursive(Generator *g, Function *function, const Function *callee,
                             Recursion shape)
{
    Variable *fuel = open_function(g, function)[0];
    *fuel = (Variable){fuel->name, fuel->sort, true, false, fuel->hides, -1, function->fuel};
    maybe_own_checksum(g, 0);
    g->frame->repeats = shape == RECUR_TWICE ? 1 << function->fuel : function->fuel + 1;
    if (chance(g, 60))
        observe_block(g);
    Expr *base = ending(g);
    open_block(g);
    if (chance(g, 50))
        emit(g, some_block(g));
    Expr *step = close_block_with(g, recursive_step(g, callee, use(g, fuel), shape));
    Expr *spent = with_number(g, use(g, fuel), OP_LESS_EQUAL, 0);
    place_function(g, close_function(g, branch(g, spent, base, step)));
}

static Expr *recursive(Generator *g)
{
    Recursion shape = chance(g, 50) ? RECUR_IN_TAIL : chance(g, 60) ? RECUR_ONCE : RECUR_TWICE;
    int fuel = shape == RECUR_TWICE ? between(g, 2, 4) : between(g, 2, 15);
    if (!affords(g, 16L * RECURSIVE_BODY_WORK))
        return NULL;
    const Sort *result = shape == RECUR_IN_TAIL ? some_result_sort(g) : g->integer;
    Function *function = some_signature(g, result, fuel);
    Function *partner = chance(g, 25) ? some_signature(g, result, fuel) : function;
    function->is_pure |= shape != RECUR_IN_TAIL && !allows(g, TOPIC(ORDER));
    partner->is_pure = function->is_pure;
    define_recursive(g, function, partner, shape);
    if (partner != function) {
        define_recursive(g, partner, function, shape);
        function->work += partner->work;
    }
    return publish(g, function);
}

static const Rule rules[] = {
    {ordinary, 8}, {small, 7}, {recursive, 6, 0, TOPIC(RECURSION)}, {tower, 3, LET}};

Expr *some_function(Generator *g)
{
    g->nesting++;
    Expr *statement = APPLY_RULE(g, rules);
    g->nesting--;
    return statement;
}
