/* Blocks, branches and loops as source text. Iota9 and S put a block in braces; Tiger and Iota put
 * it in round brackets, with semicolons between its items. */
#include "print/printer.h"

/* S allows declarations only at the start of a block. Having no scopes, it can give a later one a
 * block of its own, which print_statement does. */
void print_sequence(Printer *printer, ExprList items, Gap between)
{
    bool at_start = true;
    EACH(i, items) {
        separate(printer, i, has_braces(printer) ? "" : ";", between);
        at_start = at_start && is_s_declaration(printer, items.items[i]);
        (at_start ? print_s_declaration : print_statement)(printer, items.items[i]);
    }
}

void print_block(Printer *printer, const Expr *e, Gap between)
{
    ExprList items = e->kind == EXPR_BLOCK ? e->items : (ExprList){(Expr **)&e, 1, 1};
    if (items.count == 0 && speaks(printer, LANGUAGE_IOTA)) {
        put(printer, "(while (false) 0)"); /* Iota has no empty block */
        return;
    }
    if (items.count == 0) {
        put(printer, has_braces(printer) ? "{}" : "()");
        return;
    }
    Gap inside = between == GAP_LINE || has_braces(printer) ? between : GAP_NOTHING;
    open_bracket(printer, has_braces(printer) ? "{" : "(", inside);
    print_sequence(printer, items, between);
    close_bracket(printer, has_braces(printer) ? "}" : ")", inside);
}

/* A block opens on the line of its keyword; any other statement is indented. */
void print_body(Printer *printer, const Expr *e, bool as_block)
{
    if (as_block || e->kind == EXPR_BLOCK) {
        put(printer, " ");
        print_block(printer, e, GAP_LINE);
        return;
    }
    layout_indent(&printer->layout);
    gap(printer, has_braces(printer) ? GAP_LINE : GAP_SPACE);
    print_statement(printer, e);
    layout_outdent(&printer->layout);
}

/* A keyword that follows a body shares the line of its closing bracket, if it has one. */
static void continue_with(Printer *printer, const char *keyword, bool after_block)
{
    if (after_block)
        put(printer, " ");
    else
        gap(printer, GAP_SPACE);
    put(printer, keyword);
}

/* `keyword` follows the test in Tiger; the others put it in brackets. */
static void print_test(Printer *printer, const Expr *test, const char *keyword)
{
    bool is_tiger = speaks(printer, LANGUAGE_TIGER);
    put(printer, is_tiger ? " " : " (");
    print_operand(printer, test, is_tiger ? LEVEL_OR : LEVEL_ASSIGNMENT);
    put(printer, is_tiger ? keyword : ")");
}

/* Whether the statement ends in an `if` that has none. */
static bool would_take_else(const Printer *printer, const Expr *e)
{
    bool is_tiger = speaks(printer, LANGUAGE_TIGER);
    for (;;) {
        if (e->kind == EXPR_IF && !e->branch.otherwise)
            return true;
        if (e->kind == EXPR_IF)
            e = e->branch.otherwise;
        else if (e->kind == EXPR_WHILE)
            e = e->loop.body;
        else if (e->kind == EXPR_FOR)
            e = e->range.body;
        else if (is_tiger && e->kind == EXPR_ASSIGN)
            e = e->assign.value;
        else if (is_tiger && e->kind == EXPR_ARRAY)
            e = e->array.value;
        else
            return false;
    }
}

void print_if(Printer *printer, const Expr *e)
{
    ArmList arms = e->branch.arms;
    EACH(i, arms) {
        const Expr *body = arms.items[i]->body;
        bool else_follows = i + 1 < arms.count || e->branch.otherwise;
        bool as_block =
            body->kind == EXPR_BLOCK || (else_follows && would_take_else(printer, body));
        put(printer, i > 0 ? " if" : "if");
        print_test(printer, arms.items[i]->test, " then");
        print_body(printer, body, as_block);
        if (else_follows)
            continue_with(printer, "else", as_block);
    }
    if (e->branch.otherwise)
        print_body(printer, e->branch.otherwise, false);
}

void print_while(Printer *printer, const Expr *e)
{
    put(printer, "while");
    print_test(printer, e->loop.test, " do");
    print_body(printer, e->loop.body, false);
}

void print_do(Printer *printer, const Expr *e)
{
    put(printer, "do");
    print_body(printer, e->loop.body, false);
    continue_with(printer, "while", e->loop.body->kind == EXPR_BLOCK);
    print_test(printer, e->loop.test, "");
}
