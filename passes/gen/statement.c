/* Statements. A rule may emit declarations into the open block before the statement it gives. */
#include "build.h"

Expr *update(Generator *g, Expr *place)
{
    Expr *value = some_int(g);
    /* x - x and x + x lose bits. */
    if (value->kind == EXPR_NAME && place->kind == EXPR_NAME &&
        value->name.name == place->name.name)
        value = allows(g, TOPIC(DIVISION)) ? with_number(g, value, OP_DIVIDE, 3) : number(g, 3);
    Operator op = chance(g, 60) ? OP_ADD : OP_SUBTRACT;
    charge(g, 4);
    return assign(g, place,
                  chance(g, 70) ? binary(g, place, op, value) : binary(g, value, op, place));
}

static Expr *updating(Generator *g)
{
    Expr *place = steady_place(g, g->integer);
    return place ? update(g, place) : NULL;
}

static Expr *assignment(Generator *g)
{
    const Sort *sort = any_sort(g);
    Expr *place = some_place(g, sort);
    return place ? assign(g, place, some_value(g, sort)) : NULL;
}

static Expr *observing(Generator *g)
{
    const Sort *sort = any_sort(g);
    return observation(g, sort, some_value(g, sort));
}

/* int[h][w], or NULL if default cells would break a promise of their sort. */
static TypeSyntax *sized_type(Generator *g, const Sort *sort)
{
    if (!sort->element)
        return sort->parts.count ? NULL : spell_sort(g, sort);
    TypeSyntax *element = sized_type(g, sort->element);
    if (!element)
        return NULL;
    charge(g, sort->cells);
    Expr *size = has(g, ARRAY_VALUES) ? maybe_opaque(g, sort->length) : number(g, sort->length);
    return spell_array(g, element, size);
}

void declare_some(Generator *g, const Sort *sort)
{
    bool allocates =
        sort->element && has(g, SIZED_TYPES) && (!variable_of(g, sort) || chance(g, 50));
    bool defaults = !sort->element && !has(g, LET) && chance(g, 10);
    TypeSyntax *type = allocates || defaults ? sized_type(g, sort) : NULL;
    if (type) {
        emit(g, variable_node(g, introduce_hiding(g, "v", sort)->name, type, NULL));
    } else {
        Expr *value = some_value(g, sort);
        emit_declaration(g, introduce_hiding(g, "v", sort), value);
    }
}

static Expr *declaration(Generator *g)
{
    declare_some(g, any_sort(g));
    return POP(&g->block->items);
}

static Expr *pattern(Generator *g, const Sort *sort, bool must_be_typed)
{
    if (chance(g, 20) && !must_be_typed)
        return node(g, EXPR_IGNORE);
    return variable_node(g, introduce(g, "v", sort)->name, spell_sort(g, sort), NULL);
}

static Expr *unpacking(Generator *g)
{
    const Sort *sort = sort_of_kind(g, TYPE_TUPLE);
    if (!sort)
        return NULL;
    Expr *value = some_value(g, sort);
    ExprList patterns = {0};
    EACH(i, sort->parts) {
        const Sort *part = sort->parts.items[i];
        bool must_be_typed =
            value->kind == EXPR_LIST && needs_expected_type(part, value->items.items[i]);
        PUSH(g->arena, &patterns, pattern(g, part, must_be_typed));
    }
    return unpack(g, patterns, value);
}

static Expr *parsing(Generator *g)
{
    if (!g->string)
        return NULL;
    Expr *value = CALL(g, g->dialect->string_to_int, some_string(g));
    Expr *first = pattern(g, g->integer, false);
    return unpack(g, LIST(g, first, pattern(g, g->boolean, false)), value);
}

static Expr *conditional(Generator *g)
{
    Expr *e = node(g, EXPR_IF);
    for (int arms = chance(g, 80) ? 1 : between(g, 2, 3); arms > 0; arms--) {
        Expr *test = some_condition(g);
        add_arm(g, e, test, some_block(g));
    }
    if (chance(g, 60))
        e->branch.otherwise = some_block(g);
    return e;
}

/* Two conditions must hold, so that what follows the jump usually runs too. */
Expr *some_jump(Generator *g)
{
    bool may_break = has(g, BREAK) && g->frame->in_loop;
    bool may_return = has(g, RETURN) && g->frame->function;
    if (!may_break && !may_return)
        return NULL;
    Expr *test = some_condition(g);
    if (allows(g, TOPIC(LOGIC)))
        test =
            binary(g, with_number(g, remainder_of(g, int_leaf(g), 3), OP_EQUAL, 0), OP_AND, test);
    if (may_break && (!may_return || chance(g, 70)))
        return branch(g, test, node(g, EXPR_BREAK), NULL);
    return branch(g, test, returning(g, some_result(g)), NULL);
}

static Expr *calling(Generator *g)
{
    if (g->functions.count == 0)
        return NULL;
    const Function *function = callable(g, ONE_IN(g, g->functions)->result);
    return function ? observed_call(g, function) : NULL;
}

/* The value is thrown away, but not the side effects. */
static Expr *discarding(Generator *g)
{
    Expr *value = some_int(g);
    if (has(g, LISTS))
        return unpack(g, LIST(g, node(g, EXPR_IGNORE)), value);
    return SEQUENCE(g, value, observation(g, g->integer, int_leaf(g)));
}

static const Rule rules[] = {
    {updating, 16},
    {assignment, 10},
    {observing, 8},
    {declaration, 10},
    {unpacking, 4, LISTS},
    {parsing, 1, LISTS, TOPIC(TUPLES) | TOPIC(OVERFLOW)},
    {some_jump, 4},
    {calling, 6, FUNCTIONS},
    {discarding, 1, FUNCTIONS},
    {some_exchange, 4, EFFECTS},
    {conditional, 9, ROOM},
    {some_loop, 12, LOOPS | ROOM},
    {some_function, 7, FUNCTIONS | ROOM},
    {scalar_idiom, 10, ROOM},
    {memory_idiom, 9, EFFECTS | ROOM},
    {lane_loops, 12, LOOPS | EFFECTS | ROOM, TOPIC(ARRAYS)},
    {averted_fault, 3, EFFECTS | ROOM},
};

static Expr *some_statement(Generator *g)
{
    if (g->faults > 0 && has(g, EFFECTS) && chance(g, 3)) {
        g->faults--;
        return some_fault(g);
    }
    Expr *statement = APPLY_RULE(g, rules);
    return statement ? statement : observing(g);
}

void emit_statements(Generator *g, int count)
{
    g->nesting++;
    for (int i = 0; i < count && (i == 0 || g->allowance > 0); i++) {
        g->allowance--;
        emit(g, some_statement(g));
    }
    g->nesting--;
}

Expr *some_block(Generator *g)
{
    open_block(g);
    emit_statements(g, between(g, 1, 3));
    observe_block(g);
    return close_block(g);
}
