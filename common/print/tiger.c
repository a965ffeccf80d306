/* What only Tiger has, as source text: `for`, `let` and its declarations. */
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

void print_tiger_for(Printer *printer, const Expr *e)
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

void print_tiger_let(Printer *printer, const Expr *e)
{
    bool is_small = e != printer->root && e->let.declarations.count <= 1 && e->let.body.count <= 1;
    Gap between = is_small ? GAP_SPACE : GAP_LINE;
    put(printer, "let");
    layout_indent(&printer->layout);
    if (e->let.declarations.count > 0)
        gap(printer, between);
    print_declarations(printer, e->let.declarations, print_statement);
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

void print_tiger_variable(Printer *printer, const Expr *e)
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

void print_tiger_function(Printer *printer, const Expr *e)
{
    put(printer, "function ");
    print_name(printer, e->function.name);
    print_list(printer, e->function.parameters, print_typed_name);
    print_annotation(printer, e->function.annotation);
    put(printer, " =");
    if (e->function.body)
        print_body(printer, e->function.body, false);
}

void print_tiger_type(Printer *printer, const Expr *e)
{
    put(printer, "type ");
    print_name(printer, e->type_declaration.name);
    put(printer, " = ");
    print_type(printer, e->type_declaration.definition);
}
