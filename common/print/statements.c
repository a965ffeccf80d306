/* The statements and declarations of Iota9, Iota and S as source text. Iota9 and S end a simple
 * statement with a semicolon and put blocks in braces; Iota puts semicolons between statements and
 * blocks in round brackets. */
#include "print/printer.h"

static bool has_braces(const Printer *printer)
{
    return !speaks(printer, LANGUAGE_IOTA);
}

static bool is_implied(const Expr *value)
{
    return !value || value->kind == EXPR_DEFAULT || value->kind == EXPR_ALLOCATE;
}

/* In a typed S program a declaration has become an assignment of what it implies. */
static bool is_s_declaration(const Printer *printer, const Expr *e)
{
    return speaks(printer, LANGUAGE_S) &&
           ((e->kind == EXPR_VARIABLE && is_implied(e->variable.value)) ||
            (e->kind == EXPR_ASSIGN && is_implied(e->assign.value)));
}

static void print_s_declaration(Printer *printer, const Expr *e)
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

/* S allows declarations only at the start of a block. Having no scopes, it can give a later one a
 * block of its own, which print_statement does. */
static void print_items(Printer *printer, ExprList items, Gap between)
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
    if (items.count == 0) { /* Iota has no empty block */
        put(printer, has_braces(printer) ? "{}" : "(while (false) 0)");
        return;
    }
    Gap inside = between == GAP_LINE || has_braces(printer) ? between : GAP_NOTHING;
    open_bracket(printer, has_braces(printer) ? "{" : "(", inside);
    print_items(printer, items, between);
    close_bracket(printer, has_braces(printer) ? "}" : ")", inside);
}

/* A block opens on the line of its keyword; any other statement is indented. */
static void print_body(Printer *printer, const Expr *e, bool as_block)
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

static void print_test(Printer *printer, const Expr *test)
{
    put(printer, " (");
    print_expression(printer, test);
    put(printer, ")");
}

static void print_if(Printer *printer, const Expr *e)
{
    ArmList arms = e->branch.arms;
    EACH(i, arms) {
        const Expr *body = arms.items[i]->body;
        bool else_follows = i + 1 < arms.count || e->branch.otherwise;
        bool as_block =
            body->kind == EXPR_BLOCK || (else_follows && would_take_else(printer, body));
        put(printer, i > 0 ? " if" : "if");
        print_test(printer, arms.items[i]->test);
        print_body(printer, body, as_block);
        if (else_follows)
            continue_with(printer, "else", as_block);
    }
    if (e->branch.otherwise)
        print_body(printer, e->branch.otherwise, false);
}

static void print_while(Printer *printer, const Expr *e)
{
    put(printer, "while");
    print_test(printer, e->loop.test);
    print_body(printer, e->loop.body, false);
}

static void print_do(Printer *printer, const Expr *e)
{
    put(printer, "do");
    print_body(printer, e->loop.body, false);
    continue_with(printer, "while", e->loop.body->kind == EXPR_BLOCK);
    print_test(printer, e->loop.test);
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
           e->assign.value->kind == EXPR_CALL && e->assign.value->call.name == name_of("read");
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
        print_variable(printer, e);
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
        print_function(printer, e);
    else if (e->kind == EXPR_MODULE)
        print_module(printer, e->module.declarations);
    else if (e->kind == EXPR_FOR || e->kind == EXPR_LET || e->kind == EXPR_TYPE)
        print_tiger(printer, e);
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
