/* Each binding is declared once, and used only where it is in scope and as what it is. */
#include "ast/verify/verifier.h"

/* Passes make arrays that bindings index, so the numbering may have only so many gaps. */
enum { MAX_UNUSED_BINDINGS = 1 << 20 };

static int32_t number_of(const Expr *declaration)
{
    return declaration->kind == EXPR_FUNCTION ? declaration->function.binding
                                              : declaration->variable.binding;
}

static const Name *name_declared(const Expr *declaration)
{
    return declaration->kind == EXPR_FUNCTION ? declaration->function.name
                                              : declaration->variable.name;
}

static Binding *binding_numbered(const Verifier *verifier, int32_t number)
{
    return map_get(&verifier->bindings, map_key((uint32_t)number));
}

Binding *binding_declare(Verifier *verifier, const Expr *declaration)
{
    int32_t number = number_of(declaration);
    if (number < 1)
        verifier_fault(verifier, declaration, ".binding", "bindings count from 1");
    else if (binding_numbered(verifier, number))
        verifier_fault(verifier, declaration, ".binding", "binding %d is declared twice", number);
    if (!verifier->last || number > number_of(verifier->last))
        verifier->last = declaration;

    Binding *binding = NEW(verifier->arena, Binding);
    *binding = (Binding){declaration, verifier->function, .in_scope = true};
    map_put(verifier->arena, &verifier->bindings, map_key((uint32_t)number), binding);
    PUSH(verifier->arena, &verifier->open, binding);
    return binding;
}

void bindings_close(Verifier *verifier, int open_before)
{
    while (verifier->open.count > open_before)
        POP(&verifier->open)->in_scope = false;
}

static const Binding *binding_used(Verifier *verifier, const Expr *use, int32_t number,
                                   const Name *name, ExprKind sort)
{
    const Binding *binding = binding_numbered(verifier, number);
    if (!binding || !binding->in_scope)
        verifier_fault(verifier, use, ".binding", "binding %d is not in scope", number);
    else if (binding->declaration->kind != sort)
        verifier_fault(verifier, use, ".binding", "binding %d is not a %s", number,
                       expr_family.shapes[sort].kind);
    else if (name_declared(binding->declaration) != name)
        verifier_fault(verifier, use, ".name", "binding %d is declared as '%s', not '%s'", number,
                       name_declared(binding->declaration)->text, name->text);
    else
        return binding;
    return NULL;
}

const Binding *binding_of_variable(Verifier *verifier, const Expr *name)
{
    const Binding *binding =
        binding_used(verifier, name, name->name.binding, name->name.name, EXPR_VARIABLE);
    if (binding && binding->owner != verifier->function && !binding->is_global &&
        !binding->declaration->variable.escapes)
        verifier_fault(verifier, name, "",
                       "a nested function uses '%s', but its declaration does not say \"escapes\"",
                       name->name.name->text);
    return binding;
}

static const Signature *signature_of_routine(Verifier *verifier, const Expr *call)
{
    if (verifier->routines.count == 0)
        EACH_LIBRARY_FUNCTION(function, verifier->language)
            map_put(verifier->arena, &verifier->routines, routine_label(function->routine),
                    library_signature(&verifier->types, function));
    const Signature *signature = map_get(&verifier->routines, call->call.routine);
    if (!signature)
        verifier_fault(verifier, call, ".routine", "'%s' is not in the library of %s",
                       call->call.routine->text, verifier->language->title);
    return signature;
}

const Signature *signature_of_call(Verifier *verifier, const Expr *call)
{
    if (!call->call.routine == !call->call.binding) {
        verifier_fault(verifier, call, "", "a call needs either a binding or a routine");
        return NULL;
    }
    if (verifier->language->has_modules && !verifier->function) {
        verifier_fault(verifier, call, "", "the value of a global cannot call a function");
        return NULL;
    }
    if (call->call.routine)
        return signature_of_routine(verifier, call);
    const Binding *binding =
        binding_used(verifier, call, call->call.binding, call->call.name, EXPR_FUNCTION);
    return binding ? binding->signature : NULL;
}

/* The names of a module become labels, and those of an S program stay names in T. */
void verify_distinct_names(Verifier *verifier, ExprList declarations)
{
    Map seen = {0};
    EACH(i, declarations) {
        const Expr *declaration = declarations.items[i];
        if (declaration->kind == EXPR_USE)
            continue;
        const Name *name = name_declared(declaration);
        if (map_has(&seen, name))
            verifier_fault(verifier, declaration, ".name", "'%s' is declared twice", name->text);
        if (declaration->kind == EXPR_FUNCTION && !declaration->function.body &&
            has_runtime_prefix(name))
            verifier_fault(verifier, declaration, ".name", "'%s' belongs to the runtime",
                           name->text);
        map_put(verifier->arena, &seen, name, declaration);
    }
}

void verify_main(Verifier *verifier, const Expr *module)
{
    if (module->module.main == 0 && verifier->language->exports_functions)
        return;
    const Binding *main = binding_numbered(verifier, module->module.main);
    if (!main || main->declaration->kind != EXPR_FUNCTION ||
        !function_can_be_main(&verifier->types, main->declaration))
        verifier_fault(verifier, module, ".main", "expected the binding of a function like '%s'",
                       main_heading(&verifier->types));
}

int32_t verify_highest_binding(Verifier *verifier)
{
    int32_t highest = verifier->last ? number_of(verifier->last) : 0;
    if ((long)highest > (long)verifier->bindings.count + MAX_UNUSED_BINDINGS)
        verifier_fault(verifier, verifier->last, ".binding",
                       "binding %d is too high: at most %d numbers may be left unused", highest,
                       MAX_UNUSED_BINDINGS);
    return highest;
}
