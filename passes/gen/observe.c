/* Getting values to the output. Printing each one would put a call in every loop, and leave an
 * optimizer nothing to do, so most are folded into a checksum. The multiplier is odd: no later
 * value can push an earlier difference out. */
#include "build.h"

enum { MULTIPLIER = 31, MAX_PRINT_REPEATS = 8, MAX_STRING = 24 };

/* The value comes first, since computing it may itself add to the checksum. */
static Expr *fold(Generator *g, const Variable *sum, Expr *value)
{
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

/* Folds each cell of an array, or byte of a string, into `sum`. */
static Expr *fold_cells(Generator *g, const Variable *sum, const Sort *sort, Expr *value)
{
    open_block(g);
    Variable *counter = declare_reserved(g, "i", number(g, 0));
    Expr *index = use(g, counter);
    Expr *length = sort->element ? number(g, sort->length) : string_length(g, value);
    Expr *item = sort->element ? digest(g, sort->element, cell(g, value, index))
                               : string_byte(g, value, index);
    Expr *body = SEQUENCE(g, fold(g, sum, item), increase(g, counter, 1));
    charge(g, 8L * sort->cells);
    return close_block_with(g, repeat(g, EXPR_WHILE, binary(g, index, OP_LESS, length), body));
}

static void fold_fields(Generator *g, const Variable *sum, const Sort *sort, Expr *record)
{
    EACH(i, sort->parts)
        emit(g, fold(g, sum, digest(g, sort->parts.items[i], field(g, record, field_name(i)))));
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
        PUSH(g->arena, &folds, fold(g, sum, digest(g, item->sort, use(g, item))));
    }
    emit(g, unpack(g, patterns, tuple));
    EACH(i, folds)
        emit(g, folds.items[i]);
}

static Expr *open_helper(Generator *g, const Name *name, const Sort *parameter, const Sort *result)
{
    Function *function = new_function(g, name, result);
    PUSH(g->arena, &function->parameters, parameter);
    return use(g, open_function(g, function)[0]);
}

static void close_helper(Generator *g, Expr *last)
{
    PUSH(g->arena, &g->top_level, close_function(g, last));
}

static void define_digest(Generator *g, const Sort *sort)
{
    Expr *value = open_helper(g, sort->digest, sort, g->integer);
    Variable *sum = declare_reserved(g, "sum", number(g, 1));
    if (sort->kind == TYPE_BOOL)
        emit(g, branch(g, value, increase(g, sum, 1), NULL));
    else if (sort->kind == TYPE_RECORD)
        fold_fields(g, sum, sort, value);
    else if (sort->kind == TYPE_TUPLE)
        fold_items(g, sum, sort, value);
    else
        emit(g, fold_cells(g, sum, sort, value));
    close_helper(g, giving(g, use(g, sum)));
}

static void define_show(Generator *g)
{
    const Dialect *dialect = g->dialect;
    Expr *value = open_helper(g, name_of("show"), g->integer, NULL);
    if (dialect->print_int)
        emit(g, CALL(g, dialect->print_int, value));
    else
        emit(g, CALL(g, dialect->print_string, CALL(g, dialect->int_to_string, value)));
    close_helper(g, CALL(g, dialect->print_string, text(g, (Bytes){"\n", 1})));
}

/* clip(s) is s, or something short that depends on it: joined strings cannot grow for ever. */
static void define_clip(Generator *g)
{
    Expr *value = open_helper(g, name_of("clip"), g->string, g->string);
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

Expr *print_line(Generator *g, Expr *number)
{
    return CALL(g, has(g, FUNCTIONS) ? "show" : g->dialect->print_int, number);
}

Expr *observation(Generator *g, const Sort *sort, Expr *value)
{
    const Frame *frame = g->frame;
    if (sort != g->integer && !has(g, FUNCTIONS))
        return fold_cells(g, frame->checksum, sort, value);
    charge(g, 5);
    bool may_print = frame->checksum == g->checksum && frame->repeats <= MAX_PRINT_REPEATS;
    if (may_print && chance(g, 30))
        return print_line(g, digest(g, sort, value));
    return fold(g, frame->checksum, digest(g, sort, value));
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
