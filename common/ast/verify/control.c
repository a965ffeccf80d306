/* The type rules of control flow, and where break and return may stand. */
#include "ast/verify/verifier.h"

/* A body is a scope. Void as the wanted type lets it have any, unless the language objects. */
void verify_body(Verifier *verifier, const Expr *body, TypeId wanted)
{
    int open = verifier->open.count;
    if (wanted == TYPE_VOID && !verifier->language->forbids_waste)
        verify_node(verifier, body);
    else
        verify_fits(verifier, body, wanted);
    bindings_close(verifier, open);
}

/* What an if or a sequence is taken to yield. */
static TypeId yield_of(const Verifier *verifier, const Expr *e)
{
    bool stated = verifier->language->statements_have_values || e->type == TYPE_NEVER;
    return stated ? e->type : TYPE_VOID;
}

TypeId verify_if(Verifier *verifier, const Expr *e)
{
    TypeId type = e->branch.otherwise ? yield_of(verifier, e) : TYPE_VOID;
    EACH(i, e->branch.arms) {
        verify_fits(verifier, e->branch.arms.items[i]->test, type_of_truth(&verifier->types));
        verify_body(verifier, e->branch.arms.items[i]->body, type);
    }
    if (e->branch.otherwise)
        verify_body(verifier, e->branch.otherwise, type);
    return type;
}

/* Gives whether a break leaves the loop. */
static bool verify_loop_body(Verifier *verifier, const Expr *body)
{
    bool has_break = false;
    bool *outer = verifier->has_break;
    verifier->has_break = &has_break;
    verify_body(verifier, body, TYPE_VOID);
    verifier->has_break = outer;
    return has_break;
}

TypeId verify_loop(Verifier *verifier, const Expr *e)
{
    verify_fits(verifier, e->loop.test, type_of_truth(&verifier->types));
    bool has_break = verify_loop_body(verifier, e->loop.body);
    return e->type == TYPE_NEVER && loop_is_endless(e) && !has_break ? TYPE_NEVER : TYPE_VOID;
}

TypeId verify_for(Verifier *verifier, const Expr *e)
{
    int open = verifier->open.count;
    verify_fits(verifier, e->range.from, TYPE_INT);
    verify_fits(verifier, e->range.to, TYPE_INT);
    verify_binder(verifier, e->range.variable, TYPE_INT)->is_counter = true;
    verify_loop_body(verifier, e->range.body);
    bindings_close(verifier, open);
    return TYPE_VOID;
}

TypeId verify_break(Verifier *verifier, const Expr *e)
{
    if (verifier->has_break)
        *verifier->has_break = true;
    else
        verifier_fault(verifier, e, "", "this break is not in the body of a loop of its function");
    return TYPE_VOID;
}

TypeId verify_return(Verifier *verifier, const Expr *e)
{
    const Expr *function = verifier->function;
    if (!function)
        verifier_fault(verifier, e, "", "this return is not in a function");
    else if (!e->returned != (function->function.returns == TYPE_VOID))
        verifier_fault(verifier, e, "",
                       "a return has a value exactly if its function has a result");
    else if (e->returned)
        verify_fits(verifier, e->returned, function->function.returns);
    return TYPE_NEVER;
}

TypeId verify_sequence(Verifier *verifier, const Expr *e, ExprList items)
{
    int open = verifier->open.count;
    TypeId last = TYPE_VOID;
    bool ends = true;
    EACH(i, items) {
        last = verify_node(verifier, items.items[i]);
        ends &= last != TYPE_NEVER;
    }
    bindings_close(verifier, open);
    TypeId type = yield_of(verifier, e);
    if (type == TYPE_NEVER && !ends)
        return type;
    if (type == TYPE_VOID && !verifier->language->forbids_waste)
        return type;
    return type_fits(&verifier->types, last, type) ? type : last;
}
