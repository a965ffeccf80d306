/* Variables, functions, and Tiger's `let`. */
#include "checker.h"

Symbol *declare_variable(Checker *checker, Expr *variable, TypeId holds)
{
    variable->variable.holds = holds;
    variable->variable.binding = ++checker->bindings;
    Symbol *symbol = scope_declare(checker, SYMBOL_VARIABLE, variable->variable.name, variable);
    symbol->variable.owner = checker->function;
    return symbol;
}

/* `m: int[h][w]` is `m: int[][] = allocate(h, w)`, and `x: T` is `x: T = default`. */
static TypeId make_initial_value(Checker *checker, Expr *variable)
{
    TypeSyntax *annotation = variable->variable.annotation;
    Expr *value = expr_new(checker->arena, EXPR_DEFAULT, variable->pos);
    for (TypeSyntax *t = annotation; t->kind == SYNTAX_ARRAY && t->array.size;
         t = t->array.element) {
        expect(checker, t->array.size, TYPE_INT, "as an array's size");
        PUSH(checker->arena, &value->items, t->array.size);
        value->kind = EXPR_ALLOCATE;
        t->array.size = NULL;
    }
    value->type = resolve_type(checker, annotation);
    variable->variable.value = value;
    return value->type;
}

static TypeId infer_from_value(Checker *checker, const Expr *variable)
{
    const char *name = variable->variable.name->text;
    TypeId type = check(checker, variable->variable.value);
    if (type != TYPE_NIL)
        return type;
    complain(checker, variable->pos,
             "nil does not tell the type of '%s': write 'var %s : TYPE := nil'", name, name);
    return TYPE_WRONG;
}

/* Gives the type that the variable holds. It is not yet in scope. */
TypeId check_initial_value(Checker *checker, Expr *variable)
{
    if (!variable->variable.value)
        return make_initial_value(checker, variable);
    if (!variable->variable.annotation)
        return infer_from_value(checker, variable);
    TypeId type = resolve_type(checker, variable->variable.annotation);
    expect(checker, variable->variable.value, type, "as the value of '%s'",
           variable->variable.name->text);
    return type;
}

TypeId check_variable(Checker *checker, Expr *e)
{
    declare_variable(checker, e, check_initial_value(checker, e));
    return TYPE_VOID;
}

/* The scope serves only to find a name that is used twice. */
static void check_parameters(Checker *checker, ExprList parameters)
{
    Scope scope;
    scope_open(checker, &scope, (ExprList){0});
    EACH(i, parameters) {
        Expr *parameter = parameters.items[i];
        scope_declare(checker, SYMBOL_VARIABLE, parameter->variable.name, parameter);
        parameter->variable.holds = resolve_type(checker, parameter->variable.annotation);
    }
    scope_close(checker);
}

/* Reads the heading only, so that bodies can call functions that follow them. */
void declare_function(Checker *checker, Expr *function)
{
    const TypeSyntax *result = function->function.annotation;
    check_parameters(checker, function->function.parameters);
    function->function.returns = result ? resolve_type(checker, result) : TYPE_VOID;
    function->function.binding = ++checker->bindings;
    Symbol *symbol = scope_declare(checker, SYMBOL_FUNCTION, function->function.name, function);
    symbol->function.signature = function_signature(checker->arena, function);
}

static void check_result(Checker *checker, const Expr *function)
{
    const char *name = function->function.name->text;
    const Expr *body = function->function.body;
    TypeId result = function->function.returns;
    if (result == TYPE_VOID) {
        if (checker->language->forbids_waste)
            require(checker, body, TYPE_VOID, "from '%s', which has no result type", name);
    } else if (checker->language->statements_have_values) {
        require(checker, body, result, "as the result of '%s'", name);
    } else if (body->type != TYPE_NEVER) {
        complain(checker, function->pos, "'%s' can reach its end without returning %s", name,
                 describe(checker, result));
    }
}

void check_function_body(Checker *checker, Expr *function)
{
    const Expr *outer_function = checker->function;
    Loop *outer_loop = checker->loop;
    checker->function = function;
    checker->loop = NULL;
    Scope scope;
    scope_open(checker, &scope, (ExprList){0});
    EACH(i, function->function.parameters) {
        Expr *parameter = function->function.parameters.items[i];
        declare_variable(checker, parameter, parameter->variable.holds);
        scope_start_group(checker); /* check_parameters has reported any duplicate */
    }
    if (function->function.body) {
        check(checker, function->function.body);
        check_result(checker, function);
    }
    scope_close(checker);
    checker->function = outer_function;
    checker->loop = outer_loop;
}

/* Every body in a group depends on every heading, so the headings' mistakes are told first. */
static void check_functions(Checker *checker, ExprList group)
{
    int earlier_messages = checker->messages.count;
    EACH(i, group)
        declare_function(checker, group.items[i]);
    bring_forward(checker, earlier_messages, group.items[0]->pos);
    EACH(i, group)
        check_function_body(checker, group.items[i]);
}

static void check_group(Checker *checker, ExprList group)
{
    scope_start_group(checker);
    if (group.items[0]->kind == EXPR_VARIABLE) {
        check(checker, group.items[0]);
    } else if (group.items[0]->kind == EXPR_TYPE) {
        declare_types(checker, group);
    } else {
        check_functions(checker, group);
    }
}

TypeId check_let(Checker *checker, Expr *e)
{
    ExprList declarations = e->let.declarations;
    Scope scope;
    scope_open(checker, &scope, declarations);
    for (int first = 0; first < declarations.count;) {
        ExprList group = declaration_group(declarations, first);
        check_group(checker, group);
        first += group.count;
    }
    TypeId type = check_block(checker, e->let.body);
    scope_close(checker);
    return type;
}
