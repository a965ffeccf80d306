/* Places, aggregates, and the expressions that can have any sort. */
#include "build.h"

Expr *apply_value_rule(Generator *g, const Sort *sort, const Rule *rules, int count)
{
    if (g->depth <= 0)
        return NULL;
    const Sort *outer = g->wanted;
    g->wanted = sort;
    g->depth--;
    Expr *e = apply_rule(g, rules, count);
    g->depth++;
    g->wanted = outer;
    return e;
}

static Expr *after_update(Generator *g, int value)
{
    Expr *place = steady_place(g, g->integer);
    if (!place)
        return number(g, value);
    g->depth--;
    Expr *change = update(g, place);
    g->depth++;
    return SEQUENCE(g, change, maybe_opaque(g, value));
}

/* A counter is moved so that its range touches one end of the array or the other. */
static Expr *some_index(Generator *g, const Sort *array)
{
    const Variable *counter = chance(g, 75) ? known_int(g) : NULL;
    if (counter && counter->high - counter->low < array->length && counter->low > INT32_MIN) {
        int first = chance(g, 60) ? 0 : array->length - 1 - (counter->high - counter->low);
        if (counter->low > INT32_MIN + first)
            return offset(g, use(g, counter), first - counter->low);
    }
    if (g->depth > 0 && has(g, VALUE_BLOCKS) && allows(g, TOPIC(ORDER)) && chance(g, 12))
        return after_update(g, between(g, 0, array->length - 1));
    if (g->depth > 0 && chance(g, 45))
        return below(g, array->length);
    return maybe_opaque(g, between(g, 0, chance(g, 50) ? array->length - 1 : array->length / 4));
}

static bool contains(const Variable *variable, const Sort *sort)
{
    return variable->sort != sort && sort_reaches(variable->sort, sort);
}

static Expr *descend(Generator *g, Expr *e, const Sort *from, const Sort *to)
{
    while (from != to) {
        charge(g, 4);
        if (from->element) {
            e = cell(g, e, some_index(g, from));
            from = from->element;
            continue;
        }
        int index = between(g, 0, from->parts.count - 1);
        while (!sort_reaches(from->parts.items[index], to))
            index = (index + 1) % from->parts.count;
        e = field(g, e, field_name(index));
        from = from->parts.items[index];
    }
    return e;
}

static Expr *inner_place(Generator *g, const Sort *sort)
{
    const Variable *root = find_variable(g, contains, sort);
    return root ? descend(g, use(g, root), root->sort, sort) : NULL;
}

static bool is_outer(const Generator *g, const Variable *variable)
{
    for (int i = 0; i < g->frame->first_variable; i++)
        if (g->variables.items[i] == variable)
            return true;
    return false;
}

Expr *some_place(Generator *g, const Sort *sort)
{
    Variable *variable = assignable_of(g, sort);
    if (!has(g, EFFECTS))
        return variable && !is_outer(g, variable) ? use(g, variable) : NULL;
    Expr *inner = !variable || chance(g, 40) ? inner_place(g, sort) : NULL;
    if (inner || !variable)
        return inner;
    if (sort == g->integer && is_outer(g, variable))
        g->frame->function->assigns = variable;
    return use(g, variable);
}

Expr *steady_place(Generator *g, const Sort *sort)
{
    int depth = g->depth;
    g->depth = 0;
    Expr *place = some_place(g, sort);
    g->depth = depth;
    return place;
}

static Expr *load(Generator *g)
{
    return inner_place(g, g->wanted);
}

static Expr *variable_read(Generator *g)
{
    const Variable *variable = variable_of(g, g->wanted);
    return variable ? use(g, variable) : NULL;
}

static Expr *function_result(Generator *g)
{
    const Function *function = callable_in_operand(g, g->wanted);
    return function ? call_of(g, function) : NULL;
}

static Expr *conditional(Generator *g)
{
    Expr *test = some_condition(g);
    Expr *body = some_value(g, g->wanted);
    return branch(g, test, body, some_value(g, g->wanted));
}

/* Any statement at all, a loop or a jump too, while the operands around it wait. */
static Expr *after_statements(Generator *g)
{
    const Sort *sort = g->wanted;
    open_block(g);
    emit_statements(g, between(g, 1, 2));
    observe_block(g);
    return close_block_with(g, some_value(g, sort));
}

static Expr *after_jump(Generator *g)
{
    Expr *jump = some_jump(g);
    return jump ? SEQUENCE(g, jump, some_value(g, g->wanted)) : NULL;
}

static Expr *assigned_value(Generator *g)
{
    Expr *place = some_place(g, g->wanted);
    return place ? assign(g, place, some_value(g, g->wanted)) : NULL;
}

static const Rule any_sort_rules[] = {
    {load, 12},
    {variable_read, 4},
    {function_result, 14, FUNCTIONS},
    {conditional, 4, VALUE_BLOCKS},
    {after_statements, 2, VALUE_BLOCKS | ROOM, TOPIC(ORDER)},
    {after_jump, 3, VALUE_BLOCKS, TOPIC(ORDER)},
    {assigned_value, 2, VALUE_ASSIGNMENT, TOPIC(ORDER)},
};

Expr *any_sort_rule(Generator *g)
{
    return APPLY_RULE(g, any_sort_rules);
}

/* Of a part of a new aggregate. There are many, so each is shallower. */
static Expr *part_value(Generator *g, const Sort *sort)
{
    g->depth--;
    Expr *e = storable(g, some_value(g, sort));
    g->depth++;
    return e;
}

static void add_field(Generator *g, Expr *record, const Name *name, Expr *value)
{
    FieldValue *member = NEW(g->arena, FieldValue);
    *member = (FieldValue){.name = name, .value = value};
    PUSH(g->arena, &record->record.fields, member);
}

static Expr *new_record(Generator *g, const Sort *sort)
{
    Expr *e = node(g, EXPR_RECORD);
    e->record.type_name = sort->name;
    EACH(i, sort->parts)
        add_field(g, e, field_name(i), part_value(g, sort->parts.items[i]));
    const Variable *next = chance(g, 60) ? variable_of(g, sort) : NULL;
    if (has(g, LINKS))
        add_field(g, e, name_of("next"), next ? use(g, next) : node(g, EXPR_NIL));
    return e;
}

static Expr *new_list(Generator *g, const Sort *sort)
{
    ExprList items = {0};
    for (int i = 0; i < sort->length; i++)
        PUSH(g->arena, &items, part_value(g, sort->element));
    EACH(i, sort->parts)
        PUSH(g->arena, &items, part_value(g, sort->parts.items[i]));
    return group(g, EXPR_LIST, items);
}

Expr *filled_array(Generator *g, const Sort *sort, Expr *size, Expr *value)
{
    Expr *e = node(g, has(g, LET) ? EXPR_ARRAY : EXPR_NEW);
    e->array.type = spell_sort(g, has(g, LET) ? sort : sort->element);
    e->array.size = size;
    e->array.value = value;
    if (g->portable && value->kind == EXPR_CHAIN) /* Appel gives `of` no precedence */
        e->array.value = with_n(g, value, the_n(g));
    return e;
}

Expr *new_array(Generator *g, const Sort *sort, Expr *size)
{
    long repeats = g->frame->repeats;
    g->frame->repeats *= has(g, LET) ? 1 : sort->length;
    Expr *value = part_value(g, sort->element);
    g->frame->repeats = repeats;
    return filled_array(g, sort, size, value);
}

static Expr *new_aggregate(Generator *g, const Sort *sort)
{
    charge(g, 10 + sort->length);
    if (sort->kind == TYPE_RECORD)
        return new_record(g, sort);
    if (has(g, LISTS))
        return new_list(g, sort);
    return new_array(g, sort, maybe_opaque(g, sort->length));
}

/* The value of `next` if there is one: the way down a list. */
static Expr *successor(Generator *g)
{
    const Variable *variable = g->wanted->kind == TYPE_RECORD ? variable_of(g, g->wanted) : NULL;
    if (!variable)
        return NULL;
    Expr *next = next_of(g, use(g, variable));
    return branch(g, binary(g, next, OP_EQUAL, node(g, EXPR_NIL)), use(g, variable), next);
}

static const Rule aggregate_rules[] = {{any_sort_rule, 7}, {successor, 2, LINKS}};

static Expr *some_aggregate(Generator *g, const Sort *sort)
{
    const Variable *variable = variable_of(g, sort);
    if (!has(g, ARRAY_VALUES))
        return use(g, variable);
    Expr *e = NULL;
    if (chance(g, 50))
        e = apply_value_rule(g, sort, aggregate_rules, COUNT_OF(aggregate_rules));
    if (!e && variable && (g->depth <= 0 || chance(g, 50)))
        e = use(g, variable);
    return e ? e : new_aggregate(g, sort);
}

Expr *some_value(Generator *g, const Sort *sort)
{
    if (sort == g->integer)
        return some_int(g);
    if (sort == g->boolean)
        return some_condition(g);
    return sort == g->string ? some_string(g) : some_aggregate(g, sort);
}
