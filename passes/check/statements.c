/* Assignment and control flow. A statement that cannot end has the type never, which is how
 * "gives a result on every path" becomes a rule about types. */
#include "checker.h"

/* Gives the type that the place holds. */
static TypeId check_target(Checker *checker, Expr *target)
{
    if (check(checker, target) == TYPE_WRONG)
        return TYPE_WRONG;
    if (target->kind == EXPR_CALL)
        complain(checker, target->pos, "cannot assign to a call of '%s'", target->call.name->text);
    else if (target->kind == EXPR_INDEX && target->index.array->type == TYPE_STRING)
        complain(checker, target->pos, "cannot assign to a character: strings are immutable");
    else if (target->kind == EXPR_NAME &&
             scope_find(checker, SYMBOL_VARIABLE, target->name.name)->variable.is_counter)
        complain(checker, target->pos, "cannot assign to '%s', the variable of a 'for' loop",
                 target->name.name->text);
    else
        return target->type;
    return TYPE_WRONG;
}

TypeId check_assign(Checker *checker, Expr *e)
{
    const Expr *target = e->assign.target;
    TypeId type = check_target(checker, e->assign.target);
    if (target->kind == EXPR_NAME)
        expect(checker, e->assign.value, type, "to assign to '%s'", target->name.name->text);
    else if (target->kind == EXPR_FIELD)
        expect(checker, e->assign.value, type, "to assign to field '%s'", target->field.name->text);
    else
        expect(checker, e->assign.value, type, "to assign to the cell");
    return checker->language->assignment_has_value ? type : TYPE_VOID;
}

static void check_test(Checker *checker, Expr *test, const char *keyword)
{
    expect(checker, test, type_of_truth(&checker->types), "as the test of '%s'", keyword);
}

/* The body of an arm or a loop is a scope even if it is not a block. */
static TypeId check_body(Checker *checker, Expr *body)
{
    Scope scope;
    scope_open(checker, &scope, (ExprList){0});
    check(checker, body);
    scope_close(checker);
    return body->type;
}

/* Without an else, no arm may have a value. The last that has one is where the else is missing. */
static TypeId type_of_one_armed(Checker *checker, ArmList arms)
{
    if (checker->language->forbids_waste)
        for (int i = arms.count - 1; i >= 0; i--)
            if (!require(checker, arms.items[i]->body, TYPE_VOID, "from an 'if' without 'else'"))
                return TYPE_WRONG;
    return TYPE_VOID;
}

/* Arms that disagree are a mistake in Tiger; elsewhere the `if` just has no value. */
static TypeId join_arm(Checker *checker, TypeId earlier, const Expr *body)
{
    TypeId joined = type_join(&checker->types, earlier, body->type);
    if (joined != TYPE_WRONG || earlier == TYPE_WRONG || body->type == TYPE_WRONG)
        return joined;
    if (!checker->language->forbids_waste)
        return TYPE_VOID;
    require(checker, body, earlier, "to match the earlier arm of the 'if'");
    return TYPE_WRONG;
}

/* Where statements have no values, all that counts is whether one can end. */
static TypeId as_statement(const Checker *checker, TypeId type)
{
    return checker->language->statements_have_values || type == TYPE_NEVER ? type : TYPE_VOID;
}

TypeId check_if(Checker *checker, Expr *e)
{
    ArmList arms = e->branch.arms;
    EACH(i, arms) {
        check_test(checker, arms.items[i]->test, "if");
        check_body(checker, arms.items[i]->body);
    }
    if (!e->branch.otherwise)
        return type_of_one_armed(checker, arms);
    check_body(checker, e->branch.otherwise);
    TypeId type = TYPE_NEVER;
    EACH(i, arms)
        type = join_arm(checker, type, arms.items[i]->body);
    return as_statement(checker, join_arm(checker, type, e->branch.otherwise));
}

/* Gives whether a break leaves the loop. One in its test or bounds belongs to the loop outside. */
static bool check_loop_body(Checker *checker, Expr *body, const char *keyword)
{
    Loop loop = {0};
    Loop *outer = checker->loop;
    checker->loop = &loop;
    check_body(checker, body);
    checker->loop = outer;
    if (checker->language->forbids_waste)
        require(checker, body, TYPE_VOID, "from the body of '%s'", keyword);
    return loop.has_break;
}

/* while, do */
TypeId check_loop(Checker *checker, Expr *e)
{
    bool tests_first = e->kind == EXPR_WHILE;
    if (tests_first)
        check_test(checker, e->loop.test, "while");
    bool has_break = check_loop_body(checker, e->loop.body, tests_first ? "while" : "do");
    if (!tests_first)
        check_test(checker, e->loop.test, "do");
    return loop_is_endless(e) && !has_break ? TYPE_NEVER : TYPE_VOID;
}

TypeId check_for(Checker *checker, Expr *e)
{
    expect(checker, e->range.from, TYPE_INT, "as the lower bound of 'for'");
    expect(checker, e->range.to, TYPE_INT, "as the upper bound of 'for'");
    Scope scope;
    scope_open(checker, &scope, (ExprList){0});
    declare_variable(checker, e->range.variable, TYPE_INT)->variable.is_counter = true;
    check_loop_body(checker, e->range.body, "for");
    scope_close(checker);
    return TYPE_VOID;
}

TypeId check_break(Checker *checker, const Expr *e)
{
    if (checker->loop) {
        checker->loop->has_break = true;
        return TYPE_VOID;
    }
    if (checker->function)
        complain(checker, e->pos, "'break' is not in the body of a loop of function '%s'",
                 checker->function->function.name->text);
    else
        complain(checker, e->pos, "'break' is not in the body of a loop");
    return TYPE_WRONG;
}

TypeId check_return(Checker *checker, Expr *e)
{
    if (!checker->function) {
        complain(checker, e->pos, "'return' is not in a function");
        return TYPE_WRONG;
    }
    const char *name = checker->function->function.name->text;
    TypeId result = checker->function->function.returns;
    if (e->returned && result == TYPE_VOID) {
        complain(checker, e->pos, "'%s' has no result type, so it cannot return a value", name);
        check_with_hint(checker, e->returned, TYPE_WRONG);
    } else if (e->returned) {
        expect(checker, e->returned, result, "as the result of '%s'", name);
    } else if (!type_fits(&checker->types, TYPE_VOID, result)) {
        complain(checker, e->pos, "'return' needs a value: '%s' gives %s", name,
                 describe(checker, result));
    }
    return TYPE_NEVER;
}

/* A sequence has the type of its last item, unless some item never ends. */
TypeId check_block(Checker *checker, ExprList items)
{
    Scope scope;
    scope_open(checker, &scope, items);
    TypeId type = TYPE_VOID;
    EACH(i, items) {
        TypeId item = check(checker, items.items[i]);
        type = type == TYPE_NEVER ? TYPE_NEVER : item;
    }
    scope_close(checker);
    return as_statement(checker, type);
}
