/* Getting values to the output. Printing each one would put a call in every loop, and leave an
 * optimizer nothing to do, so most are folded into a checksum. The multiplier is odd: no later
 * value can push an earlier difference out. */
#include "build.h"

enum { MULTIPLIER = 31, MAX_PRINT_REPEATS = 8, MAX_STRING = 24 };

/* The value comes first, since computing it may itself add to the checksum. Where there is no
 * checksum it is printed. A sum that can neither overflow nor be divided has to grow slowly. */
static Expr *fold(Generator *g, const Variable *sum, Expr *value)
{
    if (!sum)
        return print_line(g, value);
    if (!allows(g, TOPIC(OVERFLOW)) && !allows(g, TOPIC(DIVISION)))
        return assign(g, use(g, sum), binary(g, storable(g, value), OP_SUBTRACT, use(g, sum)));
    Expr *scaled = with_number(g, use(g, sum), OP_MULTIPLY, MULTIPLIER);
    return assign(g, use(g, sum), binary(g, value, OP_ADD, scaled));
}

static Expr *digest(Generator *g, const Sort *sort, Expr *value)
{
    if (sort == g->integer)
        return value;
    charge(g, 8L * (sort == g->string ? MAX_STRING : sort->cells));
    return call(g, sort->digest, LIST(g, value));
}

static void fold_parts(Generator *g, const Variable *sum, const Sort *sort, Expr *value);

/* Without functions, what a digest would do is written out in place. */
static Expr *fold_value(Generator *g, const Variable *sum, const Sort *sort, Expr *value)
{
    if (sort == g->integer || has(g, FUNCTIONS))
        return fold(g, sum, digest(g, sort, value));
    open_block(g);
    fold_parts(g, sum, sort, value->kind == EXPR_NAME ? value : use(g, declare(g, sort, value)));
    return close_block(g);
}

/* Of an array, or a byte of a string. */
static Expr *fold_cell(Generator *g, const Variable *sum, const Sort *sort, Expr *value,
                       Expr *index)
{
    if (sort->element)
        return fold_value(g, sum, sort->element, cell(g, value, index));
    return fold(g, sum, string_byte(g, value, index));
}

static void fold_cells_unrolled(Generator *g, const Variable *sum, const Sort *sort, Expr *value)
{
    for (int i = 0; i < sort->length; i++)
        emit(g, fold_cell(g, sum, sort, value, number(g, i)));
    if (sort->element)
        return;
    Expr *length = string_length(g, value);
    Expr *last = fold_cell(g, sum, sort, value, offset(g, length, -1));
    emit(g, fold(g, sum, length));
    emit(g, branch(g, with_number(g, length, OP_GREATER, 0), last, NULL));
}

static void fold_cells(Generator *g, const Variable *sum, const Sort *sort, Expr *value)
{
    Expr *length = sort->element ? number(g, sort->length) : string_length(g, value);
    bool is_while = allows(g, TOPIC(WHILE));
    Variable *counter =
        is_while ? declare_reserved(g, "i", number(g, 0)) : introduce(g, "i", g->integer);
    Expr *body = fold_cell(g, sum, sort, value, use(g, counter));
    charge(g, 8L * (sort->element ? sort->cells : MAX_STRING));
    if (is_while)
        emit(g, repeat(g, EXPR_WHILE, binary(g, use(g, counter), OP_LESS, length),
                       SEQUENCE(g, body, increase(g, counter, 1))));
    else
        emit(g, counting(g, counter, number(g, 0), offset(g, length, -1), body));
}

static void fold_fields(Generator *g, const Variable *sum, const Sort *sort, Expr *record)
{
    EACH(i, sort->parts)
        emit(g, fold_value(g, sum, sort->parts.items[i], field(g, record, field_name(i))));
    if (!has(g, LINKS))
        return;
    Expr *next = next_of(g, record);
    Expr *linked = binary(g, next, OP_NOT_EQUAL, node(g, EXPR_NIL));
    emit(g, branch(g, linked, fold(g, sum, field(g, next, field_name(0))), NULL));
}

static void fold_items(Generator *g, const Variable *sum, const Sort *sort, Expr *tuple)
{
    ExprList patterns = {0};
    ExprList folds = {0};
    EACH(i, sort->parts) {
        Variable *item = introduce(g, "t", sort->parts.items[i]);
        PUSH(g->arena, &patterns, variable_node(g, item->name, spell_sort(g, item->sort), NULL));
        PUSH(g->arena, &folds, fold_value(g, sum, item->sort, use(g, item)));
    }
    emit(g, unpack(g, patterns, tuple));
    EACH(i, folds)
        emit(g, folds.items[i]);
}

/* `value` is a name. */
static void fold_parts(Generator *g, const Variable *sum, const Sort *sort, Expr *value)
{
    if (sort->kind == TYPE_BOOL)
        emit(g, branch(g, value, fold(g, sum, number(g, 1)), NULL));
    else if (sort->kind == TYPE_RECORD)
        fold_fields(g, sum, sort, value);
    else if (sort->kind == TYPE_TUPLE)
        fold_items(g, sum, sort, value);
    else
        (has(g, LOOPS) ? fold_cells : fold_cells_unrolled)(g, sum, sort, value);
}

/* Gives the parameter. */
Expr *open_helper(Generator *g, const char *name, const Sort *parameter, const Sort *result)
{
    Function *function = new_function(g, name_of(name), result);
    PUSH(g->arena, &function->parameters, parameter);
    return use(g, open_function(g, function)[0]);
}

void close_helper(Generator *g, Expr *last)
{
    PUSH(g->arena, &g->top_level, close_function(g, last));
}

static void define_digest(Generator *g, const Sort *sort)
{
    Expr *value = open_helper(g, sort->digest->text, sort, g->integer);
    Variable *sum = declare_reserved(g, "sum", number(g, 1));
    fold_parts(g, sum, sort, value);
    close_helper(g, giving(g, use(g, sum)));
}

/* clip(s) is s, or something short that depends on it: joined strings cannot grow for ever. */
static void define_clip(Generator *g)
{
    Expr *value = open_helper(g, "clip", g->string, g->string);
    Expr *is_long = with_number(g, string_length(g, value), OP_GREATER, MAX_STRING);
    Expr *shorter = has(g, SUBSTRINGS)
                        ? CALL(g, "substring", value, number(g, 7), number(g, MAX_STRING - 7))
                        : CALL(g, g->dialect->int_to_string, digest(g, g->string, value));
    Expr *if_long = giving(g, shorter);
    close_helper(g, branch(g, is_long, if_long, giving(g, value)));
}

void define_helpers(Generator *g)
{
    if (!has(g, FUNCTIONS))
        return;
    define_range_helpers(g);
    define_show(g);
    EACH(i, g->sorts)
        if (g->sorts.items[i] != g->integer)
            define_digest(g, g->sorts.items[i]);
    if (g->string)
        define_clip(g);
}

/* No other expression may read it: folding it into itself would shift its bits out. */
void use_as_checksum(Generator *g, Variable *variable)
{
    variable->reserved = true;
    variable->hidden = true;
    g->frame->checksum = variable;
}

Expr *observation(Generator *g, const Sort *sort, Expr *value)
{
    const Frame *frame = g->frame;
    charge(g, 5);
    bool is_brief = has(g, FUNCTIONS) || (sort == g->integer && !g->portable);
    bool may_print = frame->checksum == g->checksum && frame->repeats <= MAX_PRINT_REPEATS;
    if (is_brief && may_print && chance(g, 30))
        return print_line(g, digest(g, sort, value));
    return fold_value(g, frame->checksum, sort, value);
}

Expr *observed_effect(Generator *g, const Sort *sort, Expr *value)
{
    if (allows(g, TOPIC(ORDER)))
        return observation(g, sort, value);
    open_block(g);
    return close_block_with(g, observation(g, sort, use(g, declare(g, sort, value))));
}

void observe(Generator *g, Expr *number)
{
    emit(g, observation(g, g->integer, number));
}

/* A few are left out, so that there are also dead stores to remove. */
void observe_block(Generator *g)
{
    for (int i = g->block->first_variable; i < g->variables.count; i++) {
        const Variable *variable = g->variables.items[i];
        if (!variable->reserved && chance(g, 92))
            emit(g, observation(g, variable->sort, use(g, variable)));
    }
}
