/* Calls, and Iota9's `e1 e2`, which becomes a call or an index by what e1 is. */
#include "checker.h"

/* A library function's types enter the table only when it is called. */
static Signature signature_of(Checker *checker, Symbol *symbol)
{
    if (!symbol->function.signature)
        symbol->function.signature = library_signature(&checker->types, symbol->function.library);
    return *symbol->function.signature;
}

static void complain_of_count(Checker *checker, const Expr *e, const Symbol *symbol, int wanted)
{
    int given = e->call.arguments.count;
    complain(checker, e->pos, "'%s' takes %s, but %d %s given", e->call.name->text,
             counted(checker, wanted, "argument"), given, given == 1 ? "is" : "are");
    if (!symbol->function.library)
        add_note(checker, symbol->declaration->pos, "it is declared here");
}

static Symbol *resolve_callee(Checker *checker, const Expr *e)
{
    if (checker->language->has_modules && !checker->function) {
        complain(checker, e->pos, "the declaration of a global variable cannot call a function");
        return NULL;
    }
    return scope_resolve(checker, SYMBOL_FUNCTION, e->call.name, e->pos);
}

TypeId check_call(Checker *checker, Expr *e)
{
    ExprList arguments = e->call.arguments;
    Symbol *symbol = resolve_callee(checker, e);
    if (!symbol) {
        check_despite_error(checker, arguments);
        return TYPE_WRONG;
    }
    if (symbol->function.library)
        e->call.routine = routine_label(symbol->function.library->routine);
    else
        e->call.binding = symbol->declaration->function.binding;

    Signature signature = signature_of(checker, symbol);
    if (arguments.count != signature.parameters.count) {
        complain_of_count(checker, e, symbol, signature.parameters.count);
        check_despite_error(checker, arguments);
        return signature.result;
    }
    EACH(i, arguments)
        expect(checker, arguments.items[i], signature.parameters.items[i], "as argument %d of '%s'",
               i + 1, e->call.name->text);
    return signature.result;
}

/* A list after a function is its arguments. Brackets are forgiven where the meaning is plain:
 * f(1, 2) passes one tuple to an f that takes one, and g((1, 2)) two numbers to a g of two. */
static ExprList arguments_of(Checker *checker, Expr *argument, IntList parameters)
{
    bool takes_tuple =
        parameters.count == 1 && type_is(&checker->types, parameters.items[0], TYPE_TUPLE);
    if (argument->kind != EXPR_LIST || (takes_tuple && argument->items.count > 1)) {
        ExprList one = {0};
        PUSH(checker->arena, &one, argument);
        return one;
    }
    const Expr *only = argument->items.count == 1 ? argument->items.items[0] : NULL;
    if (only && only->kind == EXPR_LIST && parameters.count != 1 &&
        only->items.count == parameters.count)
        return only->items;
    return argument->items;
}

static TypeId apply_function(Checker *checker, Expr *e, Symbol *symbol)
{
    const Expr *name = e->apply.function;
    IntList parameters = symbol ? signature_of(checker, symbol).parameters : (IntList){0};
    ExprList arguments = arguments_of(checker, e->apply.argument, parameters);
    *e = (Expr){EXPR_CALL, name->pos, .call = {name->name.name, arguments}};
    return check_call(checker, e);
}

static TypeId apply_array(Checker *checker, Expr *e)
{
    *e = (Expr){EXPR_INDEX, e->pos, .index = {e->apply.function, e->apply.argument}};
    if (type_is(&checker->types, check(checker, e->index.array), TYPE_ARRAY))
        return check_index_of_checked(checker, e);
    complain_of_kind(checker, e->index.array, "a function or an array", "before an argument");
    check_with_hint(checker, e->index.index, TYPE_WRONG);
    return TYPE_WRONG;
}

TypeId check_apply(Checker *checker, Expr *e)
{
    const Expr *function = e->apply.function;
    if (function->kind != EXPR_NAME)
        return apply_array(checker, e);
    Symbol *symbol = scope_find(checker, SYMBOL_FUNCTION, function->name.name);
    bool is_function =
        symbol ? symbol->kind == SYMBOL_FUNCTION : !seems_variable(checker, function->name.name);
    return is_function ? apply_function(checker, e, symbol) : apply_array(checker, e);
}
