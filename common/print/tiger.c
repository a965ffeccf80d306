/* Tiger's control forms and declarations as source text. */
#include "print/printer.h"

static Expr **base_slot(Expr *e)
{
    if (e->kind == EXPR_ASSIGN)
        return &e->assign.target;
    return e->kind == EXPR_FIELD ? &e->field.record : &e->index.array;
}

static bool is_selection(const Expr *e)
{
    return e->kind == EXPR_FIELD || e->kind == EXPR_INDEX;
}

/* f().x := v  is spelled  let var base := f() in base.x := v end */
const Expr *tiger_name_base(Printer *printer, const Expr *e)
{
    const Expr *base = e->kind == EXPR_ASSIGN ? e->assign.target : e;
    if (!is_selection(base))
        return NULL;
    while (is_selection(base))
        base = base->kind == EXPR_FIELD ? base->field.record : base->index.array;
    if (base->kind == EXPR_NAME)
        return NULL;

    Arena *arena = &printer->layout.arena;
    Expr *let = expr_new(arena, EXPR_LET, e->pos);
    PUSH(arena, &let->let.body, (Expr *)e);
    Expr **slot = &let->let.body.items[0];
    for (; *slot != base; slot = base_slot(*slot))
        *slot = arena_copy(arena, *slot, sizeof **slot);

    Expr *variable = expr_new(arena, EXPR_VARIABLE, base->pos);
    variable->variable.value = *slot;
    variable->variable.holds = base->type;
    *slot = expr_new(arena, EXPR_NAME, base->pos);
    (*slot)->name.name = variable->variable.name = fresh_name(printer, "base");
    PUSH(arena, &let->let.declarations, variable);
    return let;
}

static void print_sequence(Printer *printer, ExprList items, Gap between)
{
    EACH(i, items) {
        separate(printer, i, ";", between);
        print_tiger(printer, items.items[i]);
    }
}

void print_tiger_block(Printer *printer, const Expr *e, Gap between)
{
    ExprList items = e->kind == EXPR_BLOCK ? e->items : (ExprList){(Expr **)&e, 1, 1};
    if (items.count == 0) {
        put(printer, "()");
        return;
    }
    Gap inside = between == GAP_LINE ? GAP_LINE : GAP_NOTHING;
    open_bracket(printer, "(", inside);
    print_sequence(printer, items, between);
    close_bracket(printer, ")", inside);
}

/* What follows `then`, `do` or `=`: a block opens on the same line, anything else is indented. */
static void print_body(Printer *printer, const Expr *e, bool as_block)
{
    if (as_block || e->kind == EXPR_BLOCK) {
        put(printer, " ");
        print_tiger_block(printer, e, GAP_LINE);
        return;
    }
    layout_indent(&printer->layout);
    gap(printer, GAP_SPACE);
    print_tiger(printer, e);
    layout_outdent(&printer->layout);
}

static void print_if(Printer *printer, const Expr *e)
{
    ArmList arms = e->branch.arms;
    EACH(i, arms) {
        const Expr *body = arms.items[i]->body;
        bool else_follows = i + 1 < arms.count || e->branch.otherwise;
        bool as_block =
            body->kind == EXPR_BLOCK || (else_follows && would_take_else(printer, body));
        put(printer, i > 0 ? " if " : "if ");
        print_operand(printer, arms.items[i]->test, LEVEL_OR);
        put(printer, " then");
        print_body(printer, body, as_block);
        if (else_follows && !as_block)
            gap(printer, GAP_SPACE);
        if (else_follows)
            put(printer, as_block ? " else" : "else");
    }
    if (e->branch.otherwise)
        print_body(printer, e->branch.otherwise, false);
}

static void print_while(Printer *printer, const Expr *e)
{
    put(printer, "while ");
    print_operand(printer, e->loop.test, LEVEL_OR);
    put(printer, " do");
    print_body(printer, e->loop.body, false);
}

static void print_for(Printer *printer, const Expr *e)
{
    put(printer, "for ");
    print_name(printer, e->range.variable->variable.name);
    print_inferred_type(printer, e->range.variable);
    put(printer, " := ");
    print_operand(printer, e->range.from, LEVEL_OR);
    put(printer, " to ");
    print_operand(printer, e->range.to, LEVEL_OR);
    put(printer, " do");
    print_body(printer, e->range.body, false);
}

static void print_let(Printer *printer, const Expr *e)
{
    bool is_small = e != printer->root && e->let.declarations.count <= 1 && e->let.body.count <= 1;
    Gap between = is_small ? GAP_SPACE : GAP_LINE;
    put(printer, "let");
    layout_indent(&printer->layout);
    if (e->let.declarations.count > 0)
        gap(printer, between);
    print_declarations(printer, e->let.declarations, print_tiger);
    layout_outdent(&printer->layout);
    gap(printer, between);
    put(printer, "in");
    layout_indent(&printer->layout);
    if (e->let.body.count > 0)
        gap(printer, between);
    print_sequence(printer, e->let.body, GAP_LINE);
    layout_outdent(&printer->layout);
    gap(printer, between);
    put(printer, "end");
}

static void print_typed_name(Printer *printer, const Expr *variable)
{
    print_name(printer, variable->variable.name);
    print_annotation(printer, variable->variable.annotation);
    print_inferred_type(printer, variable);
}

static void print_variable(Printer *printer, const Expr *e)
{
    put(printer, "var ");
    print_typed_name(printer, e);
    put(printer, " :=");
    const Expr *value = e->variable.value;
    if (value && (value->kind == EXPR_IF || value->kind == EXPR_LET)) {
        print_body(printer, value, false);
    } else if (value) {
        put(printer, " ");
        print_expression(printer, value);
    }
}

static void print_function(Printer *printer, const Expr *e)
{
    put(printer, "function ");
    print_name(printer, e->function.name);
    print_list(printer, e->function.parameters, print_typed_name);
    print_annotation(printer, e->function.annotation);
    put(printer, " =");
    if (e->function.body)
        print_body(printer, e->function.body, false);
}

static void print_type_declaration(Printer *printer, const Expr *e)
{
    put(printer, "type ");
    print_name(printer, e->type_declaration.name);
    put(printer, " = ");
    print_type(printer, e->type_declaration.definition);
}

void print_tiger(Printer *printer, const Expr *e)
{
    const KindSet foreign =
        KIND(EXPR_DO) | KIND(EXPR_RETURN) | KIND(EXPR_MODULE) | KIND(EXPR_USE) | KIND(EXPR_UNPACK);
    layout_begin_group(&printer->layout);
    if (e->kind == EXPR_IF)
        print_if(printer, e);
    else if (e->kind == EXPR_WHILE)
        print_while(printer, e);
    else if (e->kind == EXPR_FOR)
        print_for(printer, e);
    else if (e->kind == EXPR_LET)
        print_let(printer, e);
    else if (e->kind == EXPR_BREAK)
        put(printer, "break");
    else if (e->kind == EXPR_BLOCK)
        print_tiger_block(printer, e, GAP_LINE);
    else if (e->kind == EXPR_VARIABLE)
        print_variable(printer, e);
    else if (e->kind == EXPR_FUNCTION)
        print_function(printer, e);
    else if (e->kind == EXPR_TYPE)
        print_type_declaration(printer, e);
    else if (foreign & KIND(e->kind))
        print_statement(printer, e);
    else
        print_expression(printer, e);
    layout_end_group(&printer->layout);
}
