/* Expressions as source text, and where they need parentheses. */
#include "print/printer.h"

/* Where an operand stands: how tightly it must bind, and the operator that follows it. */
typedef struct {
    Level least, next;
} Place;

static const Place ALONE = {LEVEL_ASSIGNMENT, LEVEL_STATEMENT};

static void print_at(Printer *printer, const Expr *e, Place place);

static Level step_level(const Printer *printer, const Expr *chain, int index)
{
    return operator_level(printer->language, chain->chain.steps.items[index]->op);
}

/* A prefix operator takes in every operator after it that binds tighter than this. */
static Level prefix_level(const Printer *printer, UnaryOperator op)
{
    return speaks(printer, LANGUAGE_S) && op == UNARY_NEGATE ? LEVEL_SUM : LEVEL_UNARY;
}

static bool needs_parentheses(const Printer *printer, const Expr *e, Place place)
{
    if (e->kind == EXPR_CHAIN)
        return e->chain.steps.count > 0 &&
               step_level(printer, e, e->chain.steps.count - 1) < place.least;
    if (e->kind == EXPR_UNARY || (e->kind == EXPR_INT && e->integer < 0)) {
        /* The smallest int is one token with its sign. */
        Level level = e->kind == EXPR_UNARY     ? prefix_level(printer, e->unary.op)
                      : e->integer == INT32_MIN ? LEVEL_UNARY
                                                : prefix_level(printer, UNARY_NEGATE);
        return place.next > level || place.least > LEVEL_UNARY;
    }
    return (e->kind == EXPR_ASSIGN || e->kind == EXPR_ARRAY) && place.least > LEVEL_ASSIGNMENT;
}

/* Two signs are kept apart, lest they read as a decrement. */
static void print_minus(Printer *printer)
{
    const Out *text = &printer->layout.text;
    put(printer, text->length > 0 && text->length == printer->last_sign_end ? " -" : "-");
    printer->last_sign_end = text->length;
}

static void print_int(Printer *printer, int64_t value)
{
    if (value == INT32_MIN && speaks(printer, LANGUAGE_TIGER)) {
        put(printer, "(-2147483647 - 1)");
        return;
    }
    if (value < 0)
        print_minus(printer);
    out_int(&printer->layout.text, value < 0 ? -value : value);
}

static void print_bool(Printer *printer, bool value)
{
    if (printer->language->has_bool)
        put(printer, value ? "true" : "false");
    else
        print_int(printer, value);
}

static void print_unary(Printer *printer, const Expr *e, Place place)
{
    Level level = prefix_level(printer, e->unary.op);
    Place inside = {level == LEVEL_SUM ? LEVEL_PRODUCT : LEVEL_UNARY, place.next};
    if (e->unary.op == UNARY_NEGATE)
        print_minus(printer);
    else if (e->unary.op == UNARY_NOT)
        put(printer, "!");
    else
        put(printer, needs_parentheses(printer, e->unary.operand, inside) ? "length" : "length ");
    print_at(printer, e->unary.operand, inside);
}

/* Whether all that precedes a step must be in parentheses to group to the left. The parser builds
 * no such chain: (a < b) < c in Tiger, (a == b) < c in Iota. */
static bool regroups(const Printer *printer, const Expr *chain, int index)
{
    if (index == 0)
        return false;
    Level level = step_level(printer, chain, index);
    return level > step_level(printer, chain, index - 1) ||
           (level == LEVEL_EQUALITY && speaks(printer, LANGUAGE_TIGER));
}

/* An operand of the same level is in parentheses even on the left, to stay a chain of its own. */
static void print_chain(Printer *printer, const Expr *e, Place place)
{
    StepList steps = e->chain.steps;
    if (steps.count == 0) {
        print_at(printer, e->chain.first, place);
        return;
    }
    EACH(i, steps)
        if (regroups(printer, e, i))
            put(printer, "(");
    layout_begin_group(&printer->layout);
    Level level = step_level(printer, e, 0);
    print_at(printer, e->chain.first, (Place){level + 1, level});
    layout_indent(&printer->layout);
    EACH(i, steps) {
        put(printer, regroups(printer, e, i) ? ") " : " ");
        put(printer, operator_spelling(printer->language, steps.items[i]->op));
        gap(printer, GAP_FILL);
        Level next = i + 1 < steps.count ? step_level(printer, e, i + 1) : place.next;
        print_at(printer, steps.items[i]->operand, (Place){step_level(printer, e, i) + 1, next});
    }
    layout_outdent(&printer->layout);
    layout_end_group(&printer->layout);
}

static void print_subscript(Printer *printer, const Expr *index)
{
    put(printer, "[");
    print_expression(printer, index);
    put(printer, "]");
}

static void print_in_parentheses(Printer *printer, const Expr *e)
{
    put(printer, "(");
    print_expression(printer, e);
    put(printer, ")");
}

/* Iota9 marks a list of one with a comma, since (e) is just e. */
static void print_items(Printer *printer, ExprList items)
{
    if (items.count != 1) {
        print_list(printer, items, print_expression);
        return;
    }
    put(printer, "(");
    print_expression(printer, items.items[0]);
    put(printer, ",)");
}

/* After a function, ((1, 2)) is a list that holds one list. */
static void print_apply(Printer *printer, const Expr *e)
{
    const Expr *argument = e->apply.argument;
    print_operand(printer, e->apply.function, LEVEL_POSTFIX);
    if (argument->kind != EXPR_LIST)
        print_in_parentheses(printer, argument);
    else if (argument->items.count == 1 && argument->items.items[0]->kind == EXPR_LIST)
        print_in_parentheses(printer, argument->items.items[0]);
    else
        print_items(printer, argument->items);
}

static void print_call(Printer *printer, const Expr *e)
{
    if (speaks(printer, LANGUAGE_S)) /* its functions are keywords; `read` is a statement */
        put(printer, e->call.routine ? "print" : e->call.name->text);
    else
        print_name(printer, e->call.name);
    print_list(printer, e->call.arguments, print_expression);
}

static void print_record(Printer *printer, const Expr *e)
{
    print_name(printer, e->record.type_name);
    open_bracket(printer, " {", GAP_NOTHING);
    EACH(i, e->record.fields) {
        separate(printer, i, ",", GAP_SPACE);
        print_name(printer, e->record.fields.items[i]->name);
        put(printer, " = ");
        print_expression(printer, e->record.fields.items[i]->value);
    }
    close_bracket(printer, "}", GAP_NOTHING);
}

/* t[n] of e, and new T[n](e) */
static void print_array(Printer *printer, const Expr *e)
{
    put(printer, e->kind == EXPR_NEW ? "new " : "");
    print_type(printer, e->array.type);
    print_subscript(printer, e->array.size);
    if (e->kind == EXPR_NEW) {
        print_in_parentheses(printer, e->array.value);
    } else {
        put(printer, " of ");
        print_expression(printer, e->array.value);
    }
}

static void print_assignment(Printer *printer, const Expr *e)
{
    print_operand(printer, e->assign.target, LEVEL_POSTFIX);
    put(printer, speaks(printer, LANGUAGE_TIGER) ? " := " : " = ");
    print_expression(printer, e->assign.value);
}

/* A declaration spells its default by leaving the value out. This is for one that a pass moved. */
static void print_default(Printer *printer, TypeId id)
{
    const Type *type =
        id >= 0 && id < printer->types.list.count ? type_at(&printer->types, id) : NULL;
    if (type && type->kind == TYPE_TUPLE) {
        put(printer, "(");
        EACH(i, type->parts) {
            put(printer, i > 0 ? ", " : "");
            print_default(printer, type->parts.items[i] < id ? type->parts.items[i] : TYPE_INT);
        }
        put(printer, ")");
    } else if (type && type->kind == TYPE_ARRAY && speaks(printer, LANGUAGE_IOTA)) {
        out_format(&printer->layout.text, "new %s[0](", type_text(&printer->types, type->element));
        print_default(printer, type->element < id ? type->element : TYPE_INT);
        put(printer, ")");
    } else {
        static const char *const simple[TYPE_TUPLE] = {
            [TYPE_VOID] = "()", [TYPE_INT] = "0",   [TYPE_BOOL] = "false", [TYPE_STRING] = "\"\"",
            [TYPE_NIL] = "nil", [TYPE_NEVER] = "0", [TYPE_ARRAY] = "()",   [TYPE_RECORD] = "nil",
        };
        put(printer, simple[type ? type->kind : TYPE_INT]);
    }
}

/* Tiger's statements are expressions. Elsewhere a statement gets into an expression as a block. */
static void print_inner_statement(Printer *printer, const Expr *e, Place place)
{
    bool is_safe = e->kind == EXPR_LET || e->kind == EXPR_BREAK || place.least <= LEVEL_ASSIGNMENT;
    if (speaks(printer, LANGUAGE_TIGER) && e->kind != EXPR_BLOCK && is_safe)
        print_statement(printer, e);
    else
        print_block(printer, e, GAP_SPACE);
}

static void print_bare(Printer *printer, const Expr *e, Place place)
{
    switch (e->kind) {
    case EXPR_INT:
        print_int(printer, e->integer);
        break;
    case EXPR_BOOL:
        print_bool(printer, e->boolean);
        break;
    case EXPR_STRING:
        print_string(printer, e->string);
        break;
    case EXPR_NIL:
        put(printer, "nil");
        break;
    case EXPR_IGNORE:
        put(printer, "_");
        break;
    case EXPR_NAME:
        print_name(printer, e->name.name);
        break;
    case EXPR_FIELD:
        print_operand(printer, e->field.record, LEVEL_POSTFIX);
        put(printer, ".");
        print_name(printer, e->field.name);
        break;
    case EXPR_INDEX:
        print_operand(printer, e->index.array, LEVEL_POSTFIX);
        print_subscript(printer, e->index.index);
        break;
    case EXPR_CALL:
        print_call(printer, e);
        break;
    case EXPR_APPLY:
        print_apply(printer, e);
        break;
    case EXPR_UNARY:
        print_unary(printer, e, place);
        break;
    case EXPR_CHAIN:
        print_chain(printer, e, place);
        break;
    case EXPR_ASSIGN:
        print_assignment(printer, e);
        break;
    case EXPR_RECORD:
        print_record(printer, e);
        break;
    case EXPR_ARRAY:
    case EXPR_NEW:
        print_array(printer, e);
        break;
    case EXPR_LIST:
    case EXPR_TUPLE:
    case EXPR_ELEMENTS:
        print_items(printer, e->items);
        break;
    case EXPR_ALLOCATE: /* only a declaration can spell it */
        put(printer, "allocate");
        print_list(printer, e->items, print_expression);
        break;
    case EXPR_DEFAULT:
        print_default(printer, e->type);
        break;
    case EXPR_IF:
    case EXPR_WHILE:
    case EXPR_DO:
    case EXPR_FOR:
    case EXPR_BREAK:
    case EXPR_RETURN:
    case EXPR_BLOCK:
    case EXPR_LET:
    case EXPR_MODULE:
    case EXPR_VARIABLE:
    case EXPR_FUNCTION:
    case EXPR_TYPE:
    case EXPR_USE:
    case EXPR_UNPACK:
        print_inner_statement(printer, e, place);
        break;
    }
}

static void print_at(Printer *printer, const Expr *e, Place place)
{
    const Expr *rewritten = speaks(printer, LANGUAGE_TIGER) ? tiger_name_base(printer, e) : NULL;
    if (rewritten)
        print_statement(printer, rewritten);
    else if (needs_parentheses(printer, e, place))
        print_in_parentheses(printer, e);
    else
        print_bare(printer, e, place);
}

void print_expression(Printer *printer, const Expr *e)
{
    print_at(printer, e, ALONE);
}

void print_operand(Printer *printer, const Expr *e, Level least)
{
    print_at(printer, e, (Place){least, LEVEL_STATEMENT});
}
