/* The rules that hold even in code that never runs. */
#include "portable/portable.h"

#include "base/prelude.h"

#include <ctype.h>

static const char too_large[] = "an int needs more than 31 bits";

static bool fits(int64_t number)
{
    return number >= -LARGEST_PORTABLE_INT - 1 && number <= LARGEST_PORTABLE_INT;
}

const char *object_to_arithmetic(BinOp op, int32_t left, int32_t right)
{
    if (op == BIN_DIV && right == 0)
        return "division by zero";
    if (op == BIN_DIV)
        return left < 0 || right < 0 ? "a division has a negative operand" : NULL;
    int64_t wide = left;
    return fits(op == BIN_PLUS    ? wide + right
                : op == BIN_MINUS ? wide - right
                                  : wide * right)
               ? NULL
               : too_large;
}

/* The tree. */

typedef struct {
    const Code *code;
    Objection objection;
    bool in_loop_heading; /* and in no loop body or function inside that */
} Survey;

static void object(Survey *survey, Pos pos, const char *reason)
{
    if (reason && !survey->objection.reason &&
        !source_locate(&survey->code->document->header.source, pos).in_prelude)
        survey->objection = (Objection){reason, pos};
}

/* Whether a compiler can work out the expression from literals alone. */
static bool fold(Survey *survey, const Expr *e, int32_t *value)
{
    static const BinOp operators[] = {[OP_ADD] = BIN_PLUS,
                                      [OP_SUBTRACT] = BIN_MINUS,
                                      [OP_MULTIPLY] = BIN_MUL,
                                      [OP_DIVIDE] = BIN_DIV};
    if (e->kind == EXPR_INT)
        *value = e->integer;
    if (e->kind == EXPR_UNARY && fold(survey, e->unary.operand, value)) {
        object(survey, e->pos, object_to_arithmetic(BIN_MINUS, 0, *value));
        *value = binop_apply(BIN_MINUS, 0, *value);
        return true;
    }
    if (e->kind != EXPR_CHAIN || e->chain.steps.items[0]->op > OP_DIVIDE)
        return e->kind == EXPR_INT;
    bool known = fold(survey, e->chain.first, value);
    EACH(i, e->chain.steps) {
        const Step *step = e->chain.steps.items[i];
        int32_t right = 1;
        bool is_literal = fold(survey, step->operand, &right);
        bool by_zero = is_literal && step->op == OP_DIVIDE && right == 0;
        if ((known && is_literal) || by_zero)
            object(survey, step->pos, object_to_arithmetic(operators[step->op], *value, right));
        known = known && is_literal && !by_zero;
        *value = known ? binop_apply(operators[step->op], *value, right) : 0;
    }
    return known;
}

static bool is_empty_record(const Survey *survey, const Expr *e)
{
    const Type *type = survey->code->program.types.items[e->type];
    return type->kind == TYPE_RECORD && type->parts.count == 0;
}

static void check_chain(Survey *survey, const Expr *e)
{
    const Step *step = e->chain.steps.items[0];
    if (is_empty_record(survey, e->chain.first) || is_empty_record(survey, step->operand))
        object(survey, step->pos, "records without fields are compared");
}

static void check_string(Survey *survey, const Expr *e)
{
    for (size_t i = 0; i < e->string.length; i++)
        if (e->string.data[i] == 0 || (uint8_t)e->string.data[i] > INT8_MAX)
            object(survey, e->pos, "a string has a byte outside 1 to 127");
}

static void check_dropped(Survey *survey, const Expr *e)
{
    if (e->type == TYPE_NIL)
        object(survey, e->pos, "the type of a nil cannot be determined");
}

static void check_sequence(Survey *survey, ExprList items)
{
    for (int i = 0; i < items.count - 1; i++)
        check_dropped(survey, items.items[i]);
}

static void check_expr(Survey *survey, const Expr *e)
{
    fold(survey, e, &(int32_t){0});
    if (e->kind == EXPR_INT && !fits(e->integer))
        object(survey, e->pos, too_large);
    if (e->kind == EXPR_STRING)
        check_string(survey, e);
    if (e->kind == EXPR_CHAIN)
        check_chain(survey, e);
    if (e->kind == EXPR_BLOCK || e->kind == EXPR_LET)
        check_sequence(survey, e->kind == EXPR_LET ? e->let.body : e->items);
    if (e->kind == EXPR_IF && e->branch.otherwise && LAST(e->branch.arms)->body->type == TYPE_NIL)
        check_dropped(survey, e->branch.otherwise);
    if (e->kind == EXPR_CALL && e->call.routine == routine_label(ROUTINE_PRINT_INT))
        object(
            survey, e->pos,
            arena_format(survey->code->arena, "the book's library has no %s", e->call.name->text));
    if (e->kind == EXPR_VARIABLE && e->variable.holds == TYPE_VOID)
        object(survey, e->pos, "a variable holds no value");
    if (e->kind == EXPR_BREAK && survey->in_loop_heading)
        object(survey, e->pos, "a break is in a loop's test or bounds");
    if (e->kind == EXPR_ARRAY && e->array.value->kind == EXPR_CHAIN)
        object(survey, e->array.value->pos, "an operator follows 'of', whose precedence is open");
}

static void check_names(Survey *survey, const Family *family, const void *node)
{
    static const char *const keywords[] = {"class",  "extends", "import",
                                           "method", "new",     "primitive"};
    const Shape *shape = shape_of(family, node);
    for (const Field *field = shape->fields; field < shape->fields + shape_field_count(shape);
         field++) {
        const Name *name = field->type == FIELD_NAME ? *(const Name **)field_in(field, node) : NULL;
        for (int i = 0; name && i < COUNT_OF(keywords); i++)
            if (strcmp(name->text, keywords[i]) == 0)
                object(survey, node_head(node).pos,
                       arena_format(survey->code->arena, "'%s' is a keyword in some dialects",
                                    name->text));
    }
}

static void check_node(void *context, const Family *family, void *node);

static void check_part(Survey *survey, Expr *part, bool in_loop_heading)
{
    bool outer = survey->in_loop_heading;
    survey->in_loop_heading = in_loop_heading;
    check_node(survey, &expr_family, part);
    survey->in_loop_heading = outer;
}

static void check_node(void *context, const Family *family, void *node)
{
    Survey *survey = context;
    const Expr *e = family == &expr_family ? node : NULL;
    check_names(survey, family, node);
    if (e)
        check_expr(survey, e);
    if (e && e->kind == EXPR_WHILE) {
        check_part(survey, e->loop.test, true);
        check_part(survey, e->loop.body, false);
    } else if (e && e->kind == EXPR_FOR) {
        check_part(survey, e->range.variable, true);
        check_part(survey, e->range.from, true);
        check_part(survey, e->range.to, true);
        check_part(survey, e->range.body, false);
    } else {
        shape_each_child(family, node, check_node, survey);
    }
}

/* The text, for what the tree no longer shows. */

typedef struct {
    Survey *survey;
    Bytes rest;
    Pos pos;
} Scan;

static bool is_ahead(const Scan *scan, const char *text)
{
    return scan->rest.length >= strlen(text) && memcmp(scan->rest.data, text, strlen(text)) == 0;
}

/* Gives 0 at the end of the text. */
static int next_byte(Scan *scan)
{
    if (scan->rest.length == 0)
        return 0;
    int byte = (uint8_t)*scan->rest.data;
    if ((byte < ' ' || byte > '~') && byte != '\n' && byte != '\t')
        object(scan->survey, scan->pos, "the text is not printable ASCII");
    scan->rest =
        (Bytes){scan->rest.data + 1, scan->survey->objection.reason ? 0 : scan->rest.length - 1};
    scan->pos =
        byte == '\n' ? (Pos){scan->pos.line + 1, 1} : (Pos){scan->pos.line, scan->pos.column + 1};
    return byte;
}

static void scan_escape(Scan *scan, Pos start)
{
    int byte = next_byte(scan);
    int control = byte == '^' ? next_byte(scan) : 'A';
    if (control < 'A' || control > '_')
        object(scan->survey, start, "\\^ is followed by a character outside A to _");
    while (isspace(byte))
        byte = next_byte(scan);
}

static void scan_string(Scan *scan)
{
    for (int byte = 0; byte != '"' && scan->rest.length > 0;) {
        Pos pos = scan->pos;
        byte = next_byte(scan);
        if (byte == '\t')
            object(scan->survey, pos, "a string has a raw tab");
        if (byte == '\\')
            scan_escape(scan, pos);
    }
}

static void scan_text(Scan *scan)
{
    for (int comments = 0; scan->rest.length > 0;) {
        int change = is_ahead(scan, "/*") - (comments > 0 && is_ahead(scan, "*/"));
        comments += change;
        if (next_byte(scan) == '"' && comments == 0)
            scan_string(scan);
        if (change != 0)
            next_byte(scan);
    }
}

Objection object_to_program(const Code *code)
{
    Survey survey = {code};
    check_node(&survey, &expr_family, code->program.root);
    check_dropped(&survey, code->program.root);
    scan_text(&(Scan){&survey, code->document->header.source.text, {1, 1}});
    return survey.objection;
}
