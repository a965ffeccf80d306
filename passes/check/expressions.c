/* The rule for each kind of node, and the rules for names and arrays. */
#include "checker.h"

/* A variable escapes when a function other than its owner uses it. */
static TypeId check_name(Checker *checker, Expr *e)
{
    const Symbol *symbol = scope_resolve(checker, SYMBOL_VARIABLE, e->name.name, e->pos);
    if (!symbol)
        return TYPE_WRONG;
    Expr *declaration = symbol->declaration;
    if (symbol->variable.owner != checker->function && !symbol->variable.is_global)
        declaration->variable.escapes = true;
    e->name.binding = declaration->variable.binding;
    return declaration->variable.holds;
}

/* a[i], where a is checked already. */
TypeId check_index_of_checked(Checker *checker, Expr *e)
{
    const Expr *array = e->index.array;
    TypeId element = type_of_element(&checker->types, array->type);
    /* An array whose element type is unknown has been reported where it was declared. */
    if (element == TYPE_WRONG && !type_is(&checker->types, array->type, TYPE_ARRAY)) {
        complain_of_kind(checker, array, "an array", "to index");
        check_with_hint(checker, e->index.index, TYPE_WRONG);
    } else {
        expect(checker, e->index.index, TYPE_INT, "as an index");
    }
    return element;
}

static TypeId check_index(Checker *checker, Expr *e)
{
    check(checker, e->index.array);
    return check_index_of_checked(checker, e);
}

static TypeId check_filled_array(Checker *checker, Expr *e, TypeId array)
{
    expect(checker, e->array.size, TYPE_INT, "as an array's size");
    expect(checker, e->array.value, type_of_element(&checker->types, array),
           "as the value of the cells");
    return array;
}

/* t[n] of e */
static TypeId check_array(Checker *checker, Expr *e)
{
    TypeId array = resolve_type(checker, e->array.type);
    if (array != TYPE_WRONG && !type_is(&checker->types, array, TYPE_ARRAY)) {
        complain(checker, e->array.type->pos, "'%s' is not an array type",
                 e->array.type->name->text);
        array = TYPE_WRONG;
    }
    return check_filled_array(checker, e, array);
}

/* new T[n](e) */
static TypeId check_new(Checker *checker, Expr *e)
{
    TypeId element = resolve_type(checker, e->array.type);
    return check_filled_array(checker, e, type_array_of(&checker->types, element));
}

static TypeId apply_rule(Checker *checker, Expr *e, TypeId hint)
{
    switch (e->kind) {
    case EXPR_INT:
        return TYPE_INT;
    case EXPR_BOOL:
        return TYPE_BOOL;
    case EXPR_STRING:
        return type_of_text(&checker->types);
    case EXPR_NIL:
        return TYPE_NIL;
    case EXPR_NAME:
        return check_name(checker, e);
    case EXPR_FIELD:
        return check_field(checker, e);
    case EXPR_INDEX:
        return check_index(checker, e);
    case EXPR_CALL:
        return check_call(checker, e);
    case EXPR_UNARY:
        return check_unary(checker, e);
    case EXPR_CHAIN:
        return check_chain(checker, e, hint);
    case EXPR_ASSIGN:
        return check_assign(checker, e);
    case EXPR_IF:
        return check_if(checker, e);
    case EXPR_WHILE:
    case EXPR_DO:
        return check_loop(checker, e);
    case EXPR_FOR:
        return check_for(checker, e);
    case EXPR_BREAK:
        return check_break(checker, e);
    case EXPR_RETURN:
        return check_return(checker, e);
    case EXPR_BLOCK:
        return check_block(checker, e->items);
    case EXPR_LET:
        return check_let(checker, e);
    case EXPR_RECORD:
        return check_record(checker, e);
    case EXPR_ARRAY:
        return check_array(checker, e);
    case EXPR_NEW:
        return check_new(checker, e);
    case EXPR_MODULE:
        return check_module(checker, e);
    case EXPR_VARIABLE:
        return checker->language->no_scopes ? check_unscoped_declaration(checker, e)
                                            : check_variable(checker, e);
    case EXPR_UNPACK:
        return check_unpack(checker, e);
    case EXPR_APPLY:
        return check_apply(checker, e);
    case EXPR_LIST:
        return check_list(checker, e, hint);
    case EXPR_FUNCTION: /* the rule of the node around these checks them */
    case EXPR_TYPE:
    case EXPR_USE:
    case EXPR_IGNORE:
    case EXPR_TUPLE: /* and these are not in an ast */
    case EXPR_ELEMENTS:
    case EXPR_ALLOCATE:
    case EXPR_DEFAULT:
        break;
    }
    UNREACHABLE();
}

TypeId check_with_hint(Checker *checker, Expr *e, TypeId hint)
{
    e->type = apply_rule(checker, e, hint);
    return e->type;
}

TypeId check(Checker *checker, Expr *e)
{
    return check_with_hint(checker, e, NO_HINT);
}

/* The parts of a wrong construct may hold mistakes of their own. */
void check_despite_error(Checker *checker, ExprList list)
{
    EACH(i, list)
        check_with_hint(checker, list.items[i], TYPE_WRONG);
}
