/* The type rules of declarations, and the scopes that they open. */
#include "ast/verify/verifier.h"

/* The `holds` or `returns` of a declaration. No rule can go on without it. */
static TypeId declared_type(Verifier *verifier, const Expr *e, TypeId type, bool may_be_void)
{
    if (!verifier_can_store(verifier, type) && !(may_be_void && type == TYPE_VOID)) {
        verifier_fault(verifier, e, e->kind == EXPR_FUNCTION ? ".returns" : ".holds",
                       "%d is not the index of a type that values have", type);
        document_stop_on_faults(verifier->document);
    }
    return type;
}

static void demand_void(Verifier *verifier, const Expr *declaration)
{
    if (declaration->type != TYPE_VOID)
        verifier_fault(verifier, declaration, ".type", "a declaration has type 0, void");
}

/* Declares a variable that the construct around it fills with a `given`. */
Binding *verify_binder(Verifier *verifier, const Expr *variable, TypeId given)
{
    TypeId holds = declared_type(verifier, variable, variable->variable.holds, false);
    demand_void(verifier, variable);
    if (!type_fits(&verifier->types, given, holds))
        verifier_fault(verifier, variable, ".holds", "expected %s, found %s",
                       verifier_type_text(verifier, given), verifier_type_text(verifier, holds));
    return binding_declare(verifier, variable);
}

TypeId verify_variable(Verifier *verifier, const Expr *e)
{
    bool is_global = verifier->language->has_modules && !verifier->function;
    verify_fits(verifier, e->variable.value,
                declared_type(verifier, e, e->variable.holds, verifier->language->declares_types));
    if (is_global && e->variable.escapes)
        verifier_fault(verifier, e, ".escapes", "a global does not escape");
    binding_declare(verifier, e)->is_global = is_global;
    return TYPE_VOID;
}

static void declare_functions(Verifier *verifier, ExprList declarations)
{
    EACH(i, declarations) {
        const Expr *e = declarations.items[i];
        if (e->kind != EXPR_FUNCTION)
            continue;
        declared_type(verifier, e, e->function.returns, true);
        EACH(j, e->function.parameters) {
            const Expr *parameter = e->function.parameters.items[j];
            declared_type(verifier, parameter, parameter->variable.holds, false);
        }
        binding_declare(verifier, e)->signature = function_signature(verifier->arena, e);
    }
}

/* Its binding is declared with its group. */
TypeId verify_function(Verifier *verifier, const Expr *e)
{
    const Expr *outer_function = verifier->function;
    bool *outer_loop = verifier->has_break;
    int open = verifier->open.count;
    verifier->function = e;
    verifier->has_break = NULL;
    EACH(i, e->function.parameters)
        verify_binder(verifier, e->function.parameters.items[i], TYPE_WRONG);
    TypeId result = e->function.returns;
    bool must_return = result != TYPE_VOID && !verifier->language->statements_have_values;
    if (e->function.body)
        verify_body(verifier, e->function.body, must_return ? TYPE_NEVER : result);
    bindings_close(verifier, open);
    verifier->function = outer_function;
    verifier->has_break = outer_loop;
    return TYPE_VOID;
}

TypeId verify_let(Verifier *verifier, const Expr *e)
{
    int open = verifier->open.count;
    ExprList declarations = e->let.declarations;
    if (verifier->language->no_scopes)
        verify_distinct_names(verifier, declarations);
    for (int first = 0; first < declarations.count;) {
        ExprList group = declaration_group(declarations, first);
        declare_functions(verifier, group);
        EACH(i, group)
            verify_node(verifier, group.items[i]);
        first += group.count;
    }
    TypeId type = verify_sequence(verifier, e, e->let.body);
    bindings_close(verifier, open);
    return type;
}

TypeId verify_module(Verifier *verifier, const Expr *e)
{
    ExprList declarations = e->module.declarations;
    verify_distinct_names(verifier, declarations);
    declare_functions(verifier, declarations);
    EACH(i, declarations)
        if (declarations.items[i]->kind != EXPR_FUNCTION)
            verify_node(verifier, declarations.items[i]);
    EACH(i, declarations)
        if (declarations.items[i]->kind == EXPR_FUNCTION)
            verify_node(verifier, declarations.items[i]);
    verify_main(verifier, e);
    return TYPE_VOID;
}

TypeId verify_unpack(Verifier *verifier, const Expr *e)
{
    ExprList patterns = e->unpack.patterns;
    const Expr *value = e->unpack.value;
    TypeId type = verify_node(verifier, value);
    if (patterns.count == 1 && type == TYPE_VOID)
        verifier_fault(verifier, value, "", "expected a value, found void");
    const Type *tuple =
        patterns.count > 1 ? verify_type_kind(verifier, value, type, TYPE_TUPLE) : NULL;
    bool matches =
        tuple && verify_count(verifier, e, ".patterns", patterns.count, tuple->parts.count);
    EACH(i, patterns)
        if (patterns.items[i]->kind == EXPR_VARIABLE)
            verify_binder(verifier, patterns.items[i],
                          matches ? tuple->parts.items[i] : TYPE_WRONG);
        else
            verify_node(verifier, patterns.items[i]);
    return TYPE_VOID;
}
