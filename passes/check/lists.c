/* Iota9's parenthesised lists: a tuple where one is expected, and otherwise an array. */
#include "checker.h"

/* Lists with nothing but lists inside, such as ((), ()), say nothing of their cells' type. */
static bool is_hollow(const Expr *e)
{
    if (e->kind != EXPR_LIST)
        return false;
    EACH(i, e->items)
        if (!is_hollow(e->items.items[i]))
            return false;
    return true;
}

/* Of two unchecked expressions that must agree, whether `a` should be checked first and be the
 * hint for `b`. */
bool tells_type_better(const Expr *a, const Expr *b)
{
    return b->kind == EXPR_LIST && (a->kind != EXPR_LIST || (!is_hollow(a) && is_hollow(b)));
}

static TypeId check_tuple(Checker *checker, Expr *e, TypeId tuple)
{
    IntList parts = type_at(&checker->types, tuple)->parts;
    e->kind = EXPR_TUPLE;
    if (e->items.count != parts.count) {
        complain(checker, e->pos, "expected the tuple %s, found a list of %s",
                 describe(checker, tuple), counted(checker, e->items.count, "item"));
        check_despite_error(checker, e->items);
        return TYPE_WRONG;
    }
    EACH(i, parts)
        expect(checker, e->items.items[i], parts.items[i], "as part %d of the tuple", i + 1);
    return tuple;
}

/* Checks the items but for `skipped`, which is checked already. */
static TypeId check_elements(Checker *checker, Expr *e, TypeId element, const Expr *skipped)
{
    bool sound = true;
    e->kind = EXPR_ELEMENTS;
    EACH(i, e->items)
        if (e->items.items[i] != skipped)
            sound &= expect(checker, e->items.items[i], element, "as an element of the array");
    return sound ? type_array_of(&checker->types, element) : TYPE_WRONG;
}

/* Without a hint the items decide, and an empty list is an int[]. */
static TypeId infer_elements(Checker *checker, Expr *e)
{
    if (e->items.count == 0)
        return check_elements(checker, e, TYPE_INT, NULL);
    Expr *model = e->items.items[0];
    for (int i = 1; i < e->items.count && model->kind == EXPR_LIST; i++) {
        Expr *item = e->items.items[i];
        if (item->kind != EXPR_LIST || (!is_hollow(item) && tells_type_better(item, model)))
            model = item;
    }
    TypeId element = check(checker, model);
    if (element == TYPE_VOID) {
        complain_of_kind(checker, model, "a value", "as an element of the array");
        element = TYPE_WRONG;
    }
    return check_elements(checker, e, element, model);
}

TypeId check_list(Checker *checker, Expr *e, TypeId hint)
{
    if (type_is(&checker->types, hint, TYPE_TUPLE))
        return check_tuple(checker, e, hint);
    if (hint == TYPE_WRONG || type_is(&checker->types, hint, TYPE_ARRAY))
        return check_elements(checker, e, type_of_element(&checker->types, hint), NULL);
    return infer_elements(checker, e);
}

static TypeId check_any_value(Checker *checker, Expr *e)
{
    if (check(checker, e) != TYPE_VOID)
        return e->type;
    complain_of_kind(checker, e, "a value", "for '_'");
    return TYPE_WRONG;
}

/* A list that is unpacked at once takes its type from the patterns, or at a `_` from the item. */
static void check_list_for_patterns(Checker *checker, Expr *list, ExprList patterns)
{
    IntList parts = {0};
    EACH(i, patterns) {
        const Expr *pattern = patterns.items[i];
        Expr *item = list->items.items[i];
        if (pattern->kind == EXPR_VARIABLE)
            expect(checker, item, pattern->variable.holds, "for '%s'",
                   pattern->variable.name->text);
        PUSH(checker->arena, &parts,
             pattern->kind == EXPR_VARIABLE ? pattern->variable.holds
                                            : check_any_value(checker, item));
    }
    list->kind = EXPR_TUPLE;
    list->type = type_tuple_of(&checker->types, parts);
}

static void match_parts(Checker *checker, ExprList patterns, IntList parts)
{
    EACH(i, patterns) {
        const Expr *pattern = patterns.items[i];
        if (pattern->kind == EXPR_VARIABLE &&
            !type_fits(&checker->types, parts.items[i], pattern->variable.holds))
            complain(checker, pattern->pos, "expected %s for '%s', but part %d of the tuple is %s",
                     describe(checker, pattern->variable.holds), pattern->variable.name->text,
                     i + 1, describe(checker, parts.items[i]));
    }
}

static void check_unpacked_tuple(Checker *checker, Expr *value, ExprList patterns)
{
    if (value->kind == EXPR_LIST && value->items.count == patterns.count) {
        check_list_for_patterns(checker, value, patterns);
    } else if (value->kind == EXPR_LIST) {
        complain(checker, value->pos, "expected a tuple of %d parts to unpack, found a list of %s",
                 patterns.count, counted(checker, value->items.count, "item"));
        check_despite_error(checker, value->items);
    } else if (type_is(&checker->types, check(checker, value), TYPE_TUPLE) &&
               type_at(&checker->types, value->type)->parts.count == patterns.count) {
        match_parts(checker, patterns, type_at(&checker->types, value->type)->parts);
    } else {
        const char *wanted = arena_format(checker->arena, "a tuple of %d parts", patterns.count);
        complain_of_kind(checker, value, wanted, "to unpack");
    }
}

/* (a: int, _) = e, and _ = e */
TypeId check_unpack(Checker *checker, Expr *e)
{
    ExprList patterns = e->unpack.patterns;
    EACH(i, patterns)
        if (patterns.items[i]->kind == EXPR_VARIABLE)
            patterns.items[i]->variable.holds =
                resolve_type(checker, patterns.items[i]->variable.annotation);
    if (patterns.count == 1)
        check_any_value(checker, e->unpack.value);
    else
        check_unpacked_tuple(checker, e->unpack.value, patterns);
    EACH(i, patterns)
        if (patterns.items[i]->kind == EXPR_VARIABLE)
            declare_variable(checker, patterns.items[i], patterns.items[i]->variable.holds);
    return TYPE_VOID;
}
