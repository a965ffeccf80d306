/* Idioms of loads and stores: aliases, loads that may not be reused, places that change while they
 * are being assigned, and loops over arrays and lists. */
#include "build.h"

static Variable *some_array(Generator *g)
{
    return variable_of(g, sort_of_kind(g, TYPE_ARRAY));
}

/* A statement between two loads of `place`, which may store to it in a way that is hard to see. */
static Expr *interference(Generator *g, Expr *place)
{
    const Function *function = chance(g, 40) ? callable(g, any_sort(g)) : NULL;
    if (function)
        return observed_call(g, function);
    Expr *other = chance(g, 60) ? steady_place(g, g->integer) : place;
    Expr *store = update(g, other);
    return chance(g, 40) ? branch(g, some_condition(g), store, NULL) : store;
}

static Expr *reload(Generator *g)
{
    Expr *place = steady_place(g, g->integer);
    if (!place)
        return NULL;
    open_block(g);
    emit(g, chance(g, 50) ? update(g, place) : observation(g, g->integer, place));
    emit(g, interference(g, place));
    observe(g, place);
    return close_block(g);
}

/* An int inside `object`. The same `position` gives the same one, in whatever spelling. */
static Expr *int_within(Generator *g, const Variable *object, int position)
{
    if (object->sort->element)
        return cell(g, use(g, object), maybe_opaque(g, position % object->sort->length));
    return field(g, use(g, object), field_name(0));
}

static Variable *holder_of_ints(Generator *g)
{
    const Sort *sort = sort_of_kind(g, has(g, RECORDS) && chance(g, 50) ? TYPE_RECORD : TYPE_ARRAY);
    return sort && (!sort->element || sort->element == g->integer) ? variable_of(g, sort) : NULL;
}

/* A second name, which a branch may or may not point at the same object. */
static Expr *alias(Generator *g)
{
    const Variable *original = holder_of_ints(g);
    if (!original)
        return NULL;
    int position = between(g, 0, 11);
    open_block(g);
    Variable *twin = declare(g, original->sort, some_value(g, original->sort));
    Expr *test = some_condition(g);
    if (allows(g, TOPIC(LOGIC)))
        test = binary(g, test, OP_OR, with_number(g, int_leaf(g), OP_GREATER, 0));
    emit(g, branch(g, test, assign(g, use(g, twin), use(g, original)), NULL));
    Loop loop = open_loop(g, 0, between(g, 0, 2));
    observe(g, int_within(g, original, position));
    emit(g, update(g, int_within(g, twin, position)));
    if (chance(g, 60))
        observe(g, int_within(g, original, position));
    emit(g, close_loop(g, &loop));
    return close_block_with(g, observation(g, twin->sort, use(g, twin)));
}

/* a[i] := (i := j; a := b; e) stores to the old cell of the old array. */
static Expr *moving_target(Generator *g)
{
    const Variable *original = holder_of_ints(g);
    if (!original)
        return NULL;
    const Sort *sort = original->sort;
    open_block(g);
    Variable *object = declare(g, sort, use(g, original));
    Variable *index = declare_reserved(g, "k", maybe_opaque(g, 0));
    Expr *switched = assign(g, use(g, object), some_value(g, sort));
    Expr *value = SEQUENCE(g, increase(g, index, 1), switched, some_int(g));
    Expr *at = chance(g, 60) ? use(g, index) : SEQUENCE(g, switched, use(g, index));
    emit(g,
         assign(g, sort->element ? cell(g, use(g, object), at) : int_within(g, object, 0), value));
    emit(g, observation(g, sort, use(g, original)));
    return close_block_with(g, observation(g, sort, use(g, object)));
}

/* a[i] + (i := j; a := b; e) loads from the old cell too, though nothing was stored. */
static Expr *moving_source(Generator *g)
{
    const Variable *original = holder_of_ints(g);
    if (!original)
        return NULL;
    open_block(g);
    Variable *object = declare(g, original->sort, some_value(g, original->sort));
    Variable *index = declare_reserved(g, "k", maybe_opaque(g, 0));
    emit(g, update(g, int_within(g, object, 0)));
    bool indexed = object->sort->element && chance(g, 70);
    Expr *load = indexed ? cell(g, use(g, object), use(g, index)) : int_within(g, object, 0);
    Expr *move = indexed ? increase(g, index, 1) : assign(g, use(g, object), use(g, original));
    observe(g, binary(g, load, OP_SUBTRACT, SEQUENCE(g, move, int_leaf(g))));
    return close_block(g);
}

/* Each cell from its neighbour: the indexes reach both ends of the array, and no further. */
static Expr *sweep(Generator *g)
{
    const Variable *array = some_array(g);
    if (!array)
        return NULL;
    const Sort *sort = array->sort;
    int reach = between(g, 0, sort->length > 1 ? 1 : 0);
    Loop loop = open_loop(g, reach, sort->length - 1);
    Expr *here = cell(g, use(g, array), use(g, loop.counter));
    Expr *index = chance(g, 70)
                      ? offset(g, use(g, loop.counter), -reach)
                      : binary(g, number(g, sort->length - 1), OP_SUBTRACT, use(g, loop.counter));
    Expr *there = cell(g, use(g, array), index);
    if (sort->element == g->integer)
        emit(g, assign(g, here, binary(g, there, OP_ADD, some_int(g))));
    else
        emit(g, assign(g, here, chance(g, 50) ? there : some_value(g, sort->element)));
    if (chance(g, 50))
        emit_statements(g, between(g, 1, 2));
    return close_loop(g, &loop);
}

/* while (i < length a) ... a[i]: the loop whose check is easiest to prove away. */
static Expr *scan(Generator *g)
{
    const Variable *array = some_array(g);
    if (!array)
        return NULL;
    open_block(g);
    Variable *counter = declare_reserved(g, "i", number(g, 0));
    Expr *more = binary(g, use(g, counter), OP_LESS, unary(g, UNARY_LENGTH, use(g, array)));
    long repeats = g->frame->repeats;
    g->frame->repeats *= array->sort->length;
    Expr *visit = observation(g, array->sort->element, cell(g, use(g, array), use(g, counter)));
    g->frame->repeats = repeats;
    Expr *body = SEQUENCE(g, visit, increase(g, counter, 1));
    return close_block_with(g, repeat(g, EXPR_WHILE, more, body));
}

/* Lists may have cycles, so the walk is counted. */
static Expr *list_walk(Generator *g)
{
    const Sort *sort = sort_of_kind(g, TYPE_RECORD);
    if (!sort)
        return NULL;
    open_block(g);
    Variable *cursor = declare(g, sort, some_value(g, sort));
    Expr *next = next_of(g, use(g, cursor));
    Loop loop = open_loop(g, 0, between(g, 1, 5));
    emit(g, update(g, int_within(g, cursor, 0)));
    if (chance(g, 50))
        emit(g, assign(g, next, chance(g, 20) ? node(g, EXPR_NIL) : some_value(g, sort)));
    Expr *ended = binary(g, next, OP_EQUAL, node(g, EXPR_NIL));
    emit(g, branch(g, ended, node(g, EXPR_BREAK), NULL));
    emit(g, assign(g, use(g, cursor), next));
    emit(g, close_loop(g, &loop));
    return close_block_with(g, observation(g, sort, use(g, cursor)));
}

static const Rule rules[] = {
    {reload, 6},
    {alias, 5},
    {sweep, 6, 0, TOPIC(ARRAYS)},
    {moving_target, 3, VALUE_BLOCKS, TOPIC(ORDER)},
    {moving_source, 3, VALUE_BLOCKS, TOPIC(ORDER)},
    {scan, 2, LENGTH, TOPIC(ARRAYS) | TOPIC(WHILE)},
    {list_walk, 3, LINKS | BREAK},
    {string_building, 3},
};

Expr *memory_idiom(Generator *g)
{
    if (!affords_loop(g, 8))
        return NULL;
    g->allowance -= 2;
    return APPLY_RULE(g, rules);
}
