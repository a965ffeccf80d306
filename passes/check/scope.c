/* The symbol table. Each name space maps a name to its innermost symbol, which links to the one
 * that it hides, so declaring, finding and forgetting a name each take constant time. */
#include "checker.h"

const char *symbol_noun(SymbolKind kind)
{
    static const char *const nouns[] = {
        [SYMBOL_VARIABLE] = "variable", [SYMBOL_FUNCTION] = "function", [SYMBOL_TYPE] = "type"};
    return nouns[kind];
}

static Map *space_of(Checker *checker, SymbolKind kind)
{
    return kind == SYMBOL_TYPE ? &checker->type_names : &checker->values;
}

Symbol *scope_find(const Checker *checker, SymbolKind kind, const Name *name)
{
    return map_get(kind == SYMBOL_TYPE ? &checker->type_names : &checker->values, name);
}

void scope_open(Checker *checker, Scope *scope, ExprList contents)
{
    *scope = (Scope){checker->scope, checker->symbols.count, .contents = contents};
    checker->scope = scope;
    scope_start_group(checker);
}

void scope_close(Checker *checker)
{
    while (checker->symbols.count > checker->scope->first_symbol) {
        const Symbol *symbol = POP(&checker->symbols);
        map_put(checker->arena, space_of(checker, symbol->kind), symbol->name, symbol->hidden);
    }
    checker->scope = checker->scope->outer;
}

void scope_start_group(Checker *checker)
{
    checker->scope->group = ++checker->groups;
}

/* A module's functions are declared before its variables, so the newer symbol may come first. */
static void complain_of_duplicate(Checker *checker, const Symbol *symbol)
{
    Pos older = symbol->hidden->declaration->pos;
    Pos newer = symbol->declaration->pos;
    bool in_order = compare_positions(older, newer) <= 0;
    complain(checker, in_order ? newer : older, "'%s' is declared twice", symbol->name->text);
    add_note(checker, in_order ? older : newer, "the first declaration is here");
}

Symbol *scope_declare(Checker *checker, SymbolKind kind, const Name *name, Expr *declaration)
{
    Symbol *symbol = NEW(checker->arena, Symbol);
    symbol->kind = kind;
    symbol->name = name;
    symbol->declaration = declaration;
    symbol->hidden = scope_find(checker, kind, name);
    symbol->group = checker->scope->group;
    if (declaration && symbol->hidden && symbol->hidden->declaration &&
        symbol->hidden->group == symbol->group)
        complain_of_duplicate(checker, symbol);
    map_put(checker->arena, space_of(checker, kind), name, symbol);
    PUSH(checker->arena, &checker->symbols, symbol);
    return symbol;
}

Symbol *scope_resolve(Checker *checker, SymbolKind kind, const Name *name, Pos pos)
{
    Symbol *symbol = scope_find(checker, kind, name);
    if (symbol && symbol->kind == kind)
        return symbol;
    if (!symbol && kind == SYMBOL_VARIABLE && checker->language->no_scopes)
        return declare_implicitly(checker, name, pos);
    if (!symbol) {
        complain_of_unknown(checker, kind, name, pos);
        return NULL;
    }
    complain(checker, pos, "'%s' is a %s, not a %s", name->text, symbol_noun(symbol->kind),
             symbol_noun(kind));
    if (symbol->declaration)
        add_note(checker, symbol->declaration->pos, "it is declared here");
    return NULL;
}

/* Opens the outermost scope, which is never closed. */
void scope_declare_builtins(Checker *checker)
{
    scope_open(checker, NEW(checker->arena, Scope), (ExprList){0});
    for (TypeId type = 0; type < BASIC_TYPE_COUNT; type++)
        if (type_is_storable(&checker->types, type)) {
            const Name *name = name_of(type_text(&checker->types, type));
            scope_declare(checker, SYMBOL_TYPE, name, NULL)->type.id = type;
        }
    EACH_LIBRARY_FUNCTION(function, checker->language)
        if (!function->module) {
            const Name *name = name_of(function->name);
            scope_declare(checker, SYMBOL_FUNCTION, name, NULL)->function.library = function;
        }
}
