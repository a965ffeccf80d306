/* The top level of Iota9 and Iota. Every function sees all globals and functions. Globals get
 * their values in order before any function runs, so each sees only the globals before it. */
#include "checker.h"

static bool is_named(const Name *name, const char *text)
{
    return strcmp(name->text, text) == 0;
}

static void complain_of_use(Checker *checker, const Expr *use)
{
    const Name *module = use->use.module;
    Guess modules = {module->text};
    Guess names = {use->use.name ? use->use.name->text : ""};
    bool module_exists = false;
    EACH_LIBRARY_FUNCTION(function, checker->language) {
        guess_consider(&modules, function->module);
        if (is_named(module, function->module)) {
            module_exists = true;
            guess_consider(&names, function->name);
        }
    }
    if (module_exists)
        complain(checker, use->pos, "module '%s' has no function '%s'%s", module->text,
                 names.misspelt, guess_text(checker, &names));
    else
        complain(checker, use->pos, "there is no module '%s'%s", module->text,
                 guess_text(checker, &modules));
}

/* A function that comes with its whole module may be hidden by one of the program's own. One that
 * is asked for by name counts as a declaration. */
static void import_function(Checker *checker, Expr *use, const LibraryFunction *function)
{
    const Name *name = use->use.alias ? use->use.alias : name_of(function->name);
    const Symbol *earlier = scope_find(checker, SYMBOL_FUNCTION, name);
    if (!earlier || earlier->function.library != function)
        scope_declare(checker, SYMBOL_FUNCTION, name, use->use.name ? use : NULL)
            ->function.library = function;
}

static void check_use(Checker *checker, Expr *use)
{
    bool found = false;
    EACH_LIBRARY_FUNCTION(function, checker->language)
        if (is_named(use->use.module, function->module) &&
            (!use->use.name || is_named(use->use.name, function->name))) {
            import_function(checker, use, function);
            found = true;
        }
    if (!found) {
        complain_of_use(checker, use);
        checker->lacks_module = true;
    }
}

static void declare_global_function(Checker *checker, Expr *function)
{
    const Name *name = function->function.name;
    if (!function->function.body && has_runtime_prefix(name))
        complain(checker, function->pos,
                 "'%s' cannot be a C function: names that start with 'sdt_' belong to the runtime",
                 name->text);
    declare_function(checker, function);
}

static void declare_global_variable(Checker *checker, Expr *variable)
{
    TypeId holds = check_initial_value(checker, variable);
    declare_variable(checker, variable, holds)->variable.is_global = true;
}

/* Gives the binding of main. A module that C can call needs none. */
static int32_t check_main(Checker *checker, const Expr *module)
{
    const Symbol *symbol = scope_find(checker, SYMBOL_FUNCTION, name_of("main"));
    if (!symbol || symbol->kind != SYMBOL_FUNCTION || symbol->function.library) {
        if (!checker->language->exports_functions)
            complain(checker, module->pos, "the program has no function '%s'",
                     main_heading(&checker->types));
        return 0;
    }
    if (!function_can_be_main(&checker->types, symbol->declaration))
        complain(checker, symbol->declaration->pos, "'main' must be defined as '%s'",
                 main_heading(&checker->types));
    return symbol->declaration->function.binding;
}

static void each_of_kind(Checker *checker, ExprList declarations, ExprKind kind,
                         void (*visit)(Checker *, Expr *))
{
    EACH(i, declarations)
        if (declarations.items[i]->kind == kind)
            visit(checker, declarations.items[i]);
}

TypeId check_module(Checker *checker, Expr *e)
{
    ExprList declarations = e->module.declarations;
    Scope scope;
    scope_open(checker, &scope, declarations);
    each_of_kind(checker, declarations, EXPR_USE, check_use);
    each_of_kind(checker, declarations, EXPR_FUNCTION, declare_global_function);
    each_of_kind(checker, declarations, EXPR_VARIABLE, declare_global_variable);
    each_of_kind(checker, declarations, EXPR_FUNCTION, check_function_body);
    e->module.main = check_main(checker, e);
    scope_close(checker);
    return TYPE_VOID;
}
