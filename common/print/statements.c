/* Statements as source text, and the declarations of Iota9, Iota and S. */
#include "print/printer.h"

static bool is_implied(const Expr *value)
{
    return !value || value->kind == EXPR_DEFAULT || value->kind == EXPR_ALLOCATE;
}

/* In a typed S program a declaration has become an assignment of what it implies. */
bool is_s_declaration(const Printer *printer, const Expr *e)
{
    return speaks(printer, LANGUAGE_S) &&
           ((e->kind == EXPR_VARIABLE && is_implied(e->variable.value)) ||
            (e->kind == EXPR_ASSIGN && is_implied(e->assign.value)));
}

void print_s_declaration(Printer *printer, const Expr *e)
{
    const Expr *value = e->kind == EXPR_ASSIGN ? e->assign.value : e->variable.value;
    if (value && value->kind == EXPR_ALLOCATE && value->items.count > 0) {
        put(printer, "int[");
        print_expression(printer, value->items.items[0]);
        put(printer, "]");
    } else if (e->kind == EXPR_VARIABLE && e->variable.annotation) {
        print_type(printer, e->variable.annotation);
    } else {
        put(printer, "int");
    }
    put(printer, " ");
    if (e->kind == EXPR_ASSIGN)
        print_expression(printer, e->assign.target);
    else
        print_name(printer, e->variable.name);
    put(printer, ";");
}

/* Also a parameter or a pattern. */
static void print_variable(Printer *printer, const Expr *e)
{
    if (e->kind != EXPR_VARIABLE) {
        print_expression(printer, e);
        return;
    }
    const Expr *value = e->variable.value;
    print_name(printer, e->variable.name);
    if (value && value->kind == EXPR_ALLOCATE && e->variable.annotation) {
        put(printer, ": ");
        print_sized_type(printer, e->variable.annotation, value->items);
    } else if (!speaks(printer, LANGUAGE_S)) {
        print_annotation(printer, e->variable.annotation);
        print_inferred_type(printer, e);
    }
    if (!is_implied(value)) {
        put(printer, " = ");
        print_expression(printer, value);
    }
}

static void print_unpack(Printer *printer, const Expr *e)
{
    if (e->unpack.patterns.count == 1)
        print_variable(printer, e->unpack.patterns.items[0]);
    else
        print_list(printer, e->unpack.patterns, print_variable);
    put(printer, " = ");
    print_expression(printer, e->unpack.value);
}

static void print_return(Printer *printer, const Expr *e)
{
    put(printer, e->returned ? "return " : "return");
    if (e->returned)
        print_expression(printer, e->returned);
}

static bool is_s_read(const Printer *printer, const Expr *e)
{
    return speaks(printer, LANGUAGE_S) && e->kind == EXPR_ASSIGN &&
           e->assign.value->kind == EXPR_CALL && e->assign.value->call.arguments.count == 0;
}

static void print_s_read(Printer *printer, const Expr *e)
{
    put(printer, "read(");
    print_expression(printer, e->assign.target);
    put(printer, ")");
}

/* Iota's function body is an expression, so a lone statement goes into a block. */
static void print_function(Printer *printer, const Expr *e)
{
    const KindSet statements =
        KIND(EXPR_IF) | KIND(EXPR_WHILE) | KIND(EXPR_RETURN) | KIND(EXPR_VARIABLE);
    const Expr *body = e->function.body;
    print_name(printer, e->function.name);
    print_list(printer, e->function.parameters, print_variable);
    print_annotation(printer, e->function.annotation);
    put(printer, body ? " =" : ";");
    if (body)
        print_body(printer, body, !has_braces(printer) && (statements & KIND(body->kind)));
}

static void print_import(Printer *printer, const Expr *e)
{
    if (e->use.alias) {
        print_name(printer, e->use.alias);
        put(printer, " = ");
    }
    print_name(printer, e->use.module);
    if (e->use.name) {
        put(printer, ".");
        print_name(printer, e->use.name);
    }
}

/* Iota9 has a line for each, Iota one list. */
static void print_uses(Printer *printer, ExprList declarations)
{
    int count = 0;
    EACH(i, declarations) {
        if (declarations.items[i]->kind != EXPR_USE)
            continue;
        if (has_braces(printer))
            separate(printer, count, "", GAP_LINE);
        else
            separate(printer, count, ",", GAP_FILL);
        put(printer, has_braces(printer) ? "use " : count == 0 ? "uses " : "");
        print_import(printer, declarations.items[i]);
        put(printer, has_braces(printer) ? ";" : "");
        count++;
    }
    if (count > 0 && count < declarations.count) {
        gap(printer, GAP_LINE);
        gap(printer, GAP_LINE);
    }
}

static void print_module(Printer *printer, ExprList declarations)
{
    print_uses(printer, declarations);
    print_declarations(printer, declarations, print_statement);
}

/* Iota9 takes only an application as a statement, which any expression is in parentheses. */
static void print_simple_statement(Printer *printer, const Expr *e)
{
    if (e->kind == EXPR_VARIABLE)
        (speaks(printer, LANGUAGE_TIGER) ? print_tiger_variable : print_variable)(printer, e);
    else if (e->kind == EXPR_UNPACK)
        print_unpack(printer, e);
    else if (e->kind == EXPR_DO)
        print_do(printer, e);
    else if (e->kind == EXPR_RETURN)
        print_return(printer, e);
    else if (e->kind == EXPR_BREAK)
        put(printer, "break");
    else if (e->kind == EXPR_USE)
        print_import(printer, e);
    else if (is_s_read(printer, e))
        print_s_read(printer, e);
    else if (e->kind != EXPR_ASSIGN && speaks(printer, LANGUAGE_IOTA9))
        print_operand(printer, e, LEVEL_POSTFIX);
    else
        print_expression(printer, e);
    put(printer, has_braces(printer) ? ";" : "");
}

void print_statement(Printer *printer, const Expr *e)
{
    layout_begin_group(&printer->layout);
    if (e->kind == EXPR_IF)
        print_if(printer, e);
    else if (e->kind == EXPR_WHILE)
        print_while(printer, e);
    else if (e->kind == EXPR_BLOCK)
        print_block(printer, e, GAP_LINE);
    else if (is_s_declaration(printer, e))
        print_block(printer, e, GAP_SPACE);
    else if (e->kind == EXPR_FUNCTION)
        (speaks(printer, LANGUAGE_TIGER) ? print_tiger_function : print_function)(printer, e);
    else if (e->kind == EXPR_MODULE)
        print_module(printer, e->module.declarations);
    else if (e->kind == EXPR_FOR)
        print_tiger_for(printer, e);
    else if (e->kind == EXPR_LET)
        print_tiger_let(printer, e);
    else if (e->kind == EXPR_TYPE)
        print_tiger_type(printer, e);
    else
        print_simple_statement(printer, e);
    layout_end_group(&printer->layout);
}

/* The let around a typed program only lists its names, which S does not need declared. */
void print_s_program(Printer *printer, const Expr *root)
{
    Expr body = {.kind = EXPR_BLOCK};
    if (root->kind == EXPR_LET) {
        body.items = root->let.body;
        root = body.items.count == 1 ? body.items.items[0] : &body;
    }
    print_block(printer, root, GAP_LINE);
}
