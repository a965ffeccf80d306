/* From the spelling of a type to its index, and Tiger's groups of type declarations. */
#include "checker.h"

TypeId resolve_type_name(Checker *checker, const Name *name, Pos pos)
{
    const Symbol *symbol = scope_resolve(checker, SYMBOL_TYPE, name, pos);
    return symbol ? symbol->type.id : TYPE_WRONG;
}

static TypeId resolve_tuple(Checker *checker, TypeSyntaxList items)
{
    IntList parts = {0};
    EACH(i, items)
        PUSH(checker->arena, &parts, resolve_type(checker, items.items[i]));
    return type_tuple_of(&checker->types, parts);
}

/* The sizes that mean something have been taken out by now. */
TypeId resolve_type(Checker *checker, const TypeSyntax *syntax)
{
    switch (syntax->kind) {
    case SYNTAX_NAMED:
        return resolve_type_name(checker, syntax->name, syntax->pos);
    case SYNTAX_ARRAY:
        if (syntax->array.size)
            complain(checker, syntax->array.size->pos,
                     "a size can stand only in the first dimensions of a variable that is declared "
                     "without a value");
        return type_array_of(&checker->types, resolve_type(checker, syntax->array.element));
    case SYNTAX_TUPLE:
        return resolve_tuple(checker, syntax->items);
    case SYNTAX_RECORD: /* stands only in a declaration */
        break;
    }
    UNREACHABLE();
}

static const TypeSyntax *definition_of(const Symbol *symbol)
{
    return symbol->declaration->type_declaration.definition;
}

/* An array or a record is a new type at once; its parts and the aliases come later. */
static Symbol *declare_type(Checker *checker, Expr *declaration)
{
    const Name *name = declaration->type_declaration.name;
    Symbol *symbol = scope_declare(checker, SYMBOL_TYPE, name, declaration);
    TypeSyntaxKind kind = definition_of(symbol)->kind;
    if (kind == SYNTAX_NAMED)
        symbol->type.state = ALIAS_PENDING;
    else
        symbol->type.id =
            type_declare(&checker->types, kind == SYNTAX_ARRAY ? TYPE_ARRAY : TYPE_RECORD, name,
                         declaration->pos);
    return symbol;
}

/* Follows a chain of aliases to a known type, and gives that type to each of them. */
static void resolve_alias(Checker *checker, Symbol *symbol)
{
    SymbolList chain = {0};
    while (symbol && symbol->type.state == ALIAS_PENDING) {
        symbol->type.state = ALIAS_FOLLOWED;
        PUSH(checker->arena, &chain, symbol);
        const TypeSyntax *target = definition_of(symbol);
        symbol = scope_resolve(checker, SYMBOL_TYPE, target->name, target->pos);
    }
    bool is_cycle = symbol && symbol->type.state == ALIAS_FOLLOWED;
    if (is_cycle)
        complain(checker, symbol->declaration->pos,
                 "type '%s' is an alias of itself: a cycle must pass through a record or an array",
                 symbol->name->text);
    TypeId type = symbol && !is_cycle ? symbol->type.id : TYPE_WRONG;
    EACH(i, chain) {
        chain.items[i]->type.id = type;
        chain.items[i]->type.state = ALIAS_RESOLVED;
    }
}

static void define_parts(Checker *checker, const Symbol *symbol)
{
    const TypeSyntax *definition = definition_of(symbol);
    if (definition->kind == SYNTAX_RECORD)
        define_record(checker, symbol->type.id, definition->fields);
    if (definition->kind == SYNTAX_ARRAY)
        type_at(&checker->types, symbol->type.id)->element =
            resolve_type(checker, definition->array.element);
}

void declare_types(Checker *checker, ExprList group)
{
    SymbolList symbols = {0};
    EACH(i, group)
        PUSH(checker->arena, &symbols, declare_type(checker, group.items[i]));
    EACH(i, symbols)
        resolve_alias(checker, symbols.items[i]);
    EACH(i, symbols)
        define_parts(checker, symbols.items[i]);
}
