/* Holding an expression to the type that its place needs, and explaining a mismatch. */
#include "base/prelude.h"
#include "checker.h"

/* The innermost expression that gives `e` its value: where a mismatch is best shown. */
static const Expr *source_of_value(const Expr *e)
{
    for (;;) {
        if (e->kind == EXPR_BLOCK && e->items.count > 0)
            e = LAST(e->items);
        else if (e->kind == EXPR_LET && e->let.body.count > 0)
            e = LAST(e->let.body);
        else
            return e;
    }
}

/* Why an `if` whose first arm has a value has none itself. */
static const char *explain_if(const Checker *checker, const Expr *e)
{
    TypeId first = e->branch.arms.items[0]->body->type;
    if (!checker->language->statements_have_values || first == TYPE_VOID)
        return "";
    return e->branch.otherwise ? ": the arms of this 'if' differ in type"
                               : ": this 'if' has no 'else'";
}

static const char *explain(const Checker *checker, const Expr *e, TypeId wanted)
{
    const TypeTable *types = &checker->types;
    if (e->type == TYPE_VOID && e->kind == EXPR_IF)
        return explain_if(checker, e);
    if (e->type == TYPE_VOID && e->kind == EXPR_CALL)
        return arena_format(checker->arena, ": '%s' is declared without a result type",
                            e->call.name->text);
    if (e->type == TYPE_NIL && wanted != TYPE_VOID)
        return ": only a record can be nil";
    if (checker->language->has_tuples && type_of_element(types, wanted) == e->type)
        return "; an array of one element is written (e,)";
    return "";
}

/* Types that are spelled alike are told apart by where they were declared. */
static const char *describe_beside(const Checker *checker, TypeId type, TypeId other)
{
    const char *text = describe(checker, type);
    Pos pos = type_at(&checker->types, type)->pos;
    if (strcmp(text, describe(checker, other)) != 0 || pos.line == 0)
        return text;
    FilePos at = source_locate(checker->source, pos);
    return arena_format(checker->arena, "%s (declared at %d:%d%s)", text, at.pos.line,
                        at.pos.column, at.in_prelude ? " of the prelude" : "");
}

__attribute__((format(printf, 4, 0))) static bool
require_role(Checker *checker, const Expr *e, TypeId wanted, const char *role, va_list arguments)
{
    if (type_fits(&checker->types, e->type, wanted))
        return true;
    const Expr *source = source_of_value(e);
    complain(checker, source->pos, "expected %s %s, found %s%s",
             describe_beside(checker, wanted, e->type),
             arena_vformat(checker->arena, role, arguments),
             describe_beside(checker, e->type, wanted), explain(checker, source, wanted));
    return false;
}

bool require(Checker *checker, const Expr *checked, TypeId wanted, const char *role, ...)
{
    va_list arguments;
    va_start(arguments, role);
    bool fits = require_role(checker, checked, wanted, role, arguments);
    va_end(arguments);
    return fits;
}

bool expect(Checker *checker, Expr *e, TypeId wanted, const char *role, ...)
{
    check_with_hint(checker, e, wanted);
    va_list arguments;
    va_start(arguments, role);
    bool fits = require_role(checker, e, wanted, role, arguments);
    va_end(arguments);
    return fits;
}

/* For a place that takes any type of a kind, such as "an array". */
void complain_of_kind(Checker *checker, const Expr *checked, const char *wanted, const char *role)
{
    if (checked->type != TYPE_WRONG)
        complain(checker, source_of_value(checked)->pos, "expected %s %s, found %s", wanted, role,
                 describe(checker, checked->type));
}
