/* S has no scopes: a name is one variable in the whole program, and a declaration is an action
 * that resets it. Saying so in the tree spares later passes a special case:
 *
 *     { int[3] a; x = 1; }    becomes    let a = default, x = default
 *                                        in { a = allocate(3); x = 1; }
 */
#include "checker.h"

/* The variable outlives whichever block is open, so its symbol is not left to any scope. */
static Symbol *declare_for_program(Checker *checker, const Name *name, Pos pos, TypeId type)
{
    Expr *variable = expr_new(checker->arena, EXPR_VARIABLE, pos);
    variable->variable.name = name;
    variable->variable.value = expr_new(checker->arena, EXPR_DEFAULT, pos);
    variable->variable.value->type = type;
    PUSH(checker->arena, &checker->unscoped, variable);
    declare_variable(checker, variable, type);
    return POP(&checker->symbols);
}

/* The first declaration of a name gives its type. */
static void collect_declarations(void *context, const Family *family, void *node)
{
    Checker *checker = context;
    const Expr *e = node;
    if (family != &expr_family || e->kind != EXPR_VARIABLE) {
        shape_each_child(family, node, collect_declarations, checker);
        return;
    }
    const Symbol *earlier = scope_find(checker, SYMBOL_VARIABLE, e->variable.name);
    bool is_array = e->variable.annotation->kind == SYNTAX_ARRAY;
    if (!earlier || earlier->kind != SYMBOL_VARIABLE)
        declare_for_program(checker, e->variable.name, e->pos,
                            is_array ? type_array_of(&checker->types, TYPE_INT) : TYPE_INT);
}

Symbol *declare_implicitly(Checker *checker, const Name *name, Pos pos)
{
    Guess guess = {name->text};
    if (may_search(checker))
        EACH(i, checker->unscoped)
            guess_consider(&guess, checker->unscoped.items[i]->variable.name->text);
    checker_warn(checker, pos, "'%s' is never declared, so it is an int that starts at 0%s",
                 name->text, guess_text(checker, &guess));
    return declare_for_program(checker, name, pos, TYPE_INT);
}

TypeId check_unscoped_declaration(Checker *checker, Expr *e)
{
    Expr *target = expr_new(checker->arena, EXPR_NAME, e->pos);
    const Name *name = target->name.name = e->variable.name;
    TypeId declared = check_initial_value(checker, e);
    if (!type_fits(&checker->types, declared, check(checker, target))) {
        complain(checker, e->pos,
                 "'%s' is declared as %s and as %s, but a name has one type in the whole program",
                 name->text, describe(checker, target->type), describe(checker, declared));
        Expr *first = scope_find(checker, SYMBOL_VARIABLE, name)->declaration;
        add_note(checker, first->pos, "the first declaration is here");
        first->variable.holds = TYPE_WRONG;
    }
    *e = (Expr){EXPR_ASSIGN, e->pos, .assign = {target, e->variable.value}};
    return TYPE_VOID;
}

Expr *check_unscoped_program(Checker *checker, Expr *block)
{
    collect_declarations(checker, &expr_family, block);
    check(checker, block);
    Expr *let = expr_new(checker->arena, EXPR_LET, block->pos);
    let->let.declarations = checker->unscoped;
    PUSH(checker->arena, &let->let.body, block);
    return let;
}
