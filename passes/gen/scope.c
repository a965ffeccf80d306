/* Blocks and the names in them. Rules emit statements and declarations in any order; closing the
 * block arranges them as the language demands. */
#include "build.h"

enum { SMALL_RANGE = 64 };

const Name *unique_name(Generator *g, const char *stem)
{
    return name_numbered(stem, ++g->names);
}

void open_block(Generator *g)
{
    Block *block = NEW(g->arena, Block);
    *block = (Block){g->block, {0}, g->variables.count, g->functions.count};
    g->block = block;
}

void emit(Generator *g, Expr *item)
{
    PUSH(g->arena, &g->block->items, item);
}

static bool is_declaration(const Expr *e)
{
    return e->kind == EXPR_VARIABLE || e->kind == EXPR_FUNCTION || e->kind == EXPR_UNPACK;
}

/* Each run of declarations opens a let around all that follows it. */
static ExprList nest_in_lets(Generator *g, ExprList items)
{
    ExprList outermost = {0};
    ExprList *body = &outermost;
    for (int i = 0; i < items.count;) {
        if (!is_declaration(items.items[i])) {
            PUSH(g->arena, body, items.items[i++]);
            continue;
        }
        Expr *let = node(g, EXPR_LET);
        while (i < items.count && is_declaration(items.items[i]))
            PUSH(g->arena, &let->let.declarations, items.items[i++]);
        PUSH(g->arena, body, let);
        body = &let->let.body;
    }
    return outermost;
}

static ExprList declarations_first(Generator *g, ExprList items)
{
    ExprList sorted = {0};
    EACH(i, items)
        if (is_declaration(items.items[i]))
            PUSH(g->arena, &sorted, items.items[i]);
    EACH(i, items)
        if (!is_declaration(items.items[i]))
            PUSH(g->arena, &sorted, items.items[i]);
    return sorted;
}

Expr *close_block(Generator *g)
{
    Block *block = g->block;
    while (g->variables.count > block->first_variable) {
        Variable *leaving = POP(&g->variables);
        if (leaving->hides)
            leaving->hides->hidden = false;
    }
    g->functions.count = block->first_function;
    g->block = block->outer;

    ExprList items = block->items;
    if (has(g, LET))
        items = nest_in_lets(g, items);
    else if (g->language->no_scopes)
        items = declarations_first(g, items);
    if (items.count == 1 && !is_declaration(items.items[0]))
        return items.items[0];
    return group(g, EXPR_BLOCK, items);
}

Expr *close_block_with(Generator *g, Expr *last)
{
    emit(g, last);
    return close_block(g);
}

Variable *introduce(Generator *g, const char *stem, const Sort *sort)
{
    Variable *variable = NEW(g->arena, Variable);
    *variable = (Variable){unique_name(g, stem), sort, .low = INT32_MIN, .high = INT32_MAX};
    PUSH(g->arena, &g->variables, variable);
    return variable;
}

/* Where functions do not nest, one that is written in the middle of another sees only globals. */
static bool is_visible(const Generator *g, int index)
{
    bool is_shared = has(g, SHARING) && (has(g, LET) || index < g->globals);
    return !g->variables.items[index]->hidden && (is_shared || index >= g->frame->first_variable);
}

Variable *introduce_hiding(Generator *g, const char *stem, const Sort *sort)
{
    Variable *variable = introduce(g, stem, sort);
    if (g->language->no_scopes || !allows(g, TOPIC(SCOPES)) || g->block->first_variable == 0 ||
        !chance(g, 15))
        return variable;
    int index = between(g, 0, g->block->first_variable - 1);
    Variable *outer = g->variables.items[index];
    if (is_visible(g, index) && !outer->reserved) {
        outer->hidden = true;
        variable->hides = outer;
        variable->name = outer->name;
    }
    return variable;
}

void emit_declaration(Generator *g, const Variable *variable, Expr *value)
{
    const Sort *sort = variable->sort;
    TypeSyntax *type = spell_sort(g, sort);
    if (!g->language->no_scopes) {
        bool inferred = has(g, LET) && (!allows(g, TOPIC(TYPES)) || chance(g, 75));
        if (sort->alias && chance(g, 50))
            type = spell_name(g, sort->alias);
        emit(g, variable_node(g, variable->name, inferred ? NULL : type, value));
        return;
    }
    if (sort->element)
        type->array.size = number(g, sort->length);
    emit(g, variable_node(g, variable->name, type, NULL));
    emit(g, assign(g, use(g, variable), value));
}

Variable *declare(Generator *g, const Sort *sort, Expr *value)
{
    Variable *variable = introduce(g, "t", sort);
    emit_declaration(g, variable, value);
    return variable;
}

Variable *declare_reserved(Generator *g, const char *stem, Expr *value)
{
    Variable *variable = introduce(g, stem, g->integer);
    variable->reserved = true;
    emit_declaration(g, variable, value);
    return variable;
}

/* Half of the searches start among the newest, so that a value is soon used again. */
Variable *find_variable(Generator *g, VariableTest *test, const Sort *sort)
{
    int count = g->variables.count;
    int skipped = count > 4 && chance(g, 50) ? between(g, 0, 3) : between(g, 0, count);
    for (int i = 0; i < count; i++) {
        int index = count - 1 - (skipped + i) % count;
        if (is_visible(g, index) && test(g->variables.items[index], sort))
            return g->variables.items[index];
    }
    return NULL;
}

static bool is_of(const Variable *variable, const Sort *sort)
{
    return variable->sort == sort && (variable->low != 0 || variable->high != 0);
}

static bool is_assignable(const Variable *variable, const Sort *sort)
{
    return variable->sort == sort && !variable->reserved;
}

static bool is_known(const Variable *variable, const Sort *sort)
{
    return is_of(variable, sort) && (int64_t)variable->high - variable->low < SMALL_RANGE;
}

Variable *variable_of(Generator *g, const Sort *sort)
{
    return find_variable(g, is_of, sort);
}

Variable *assignable_of(Generator *g, const Sort *sort)
{
    return find_variable(g, is_assignable, sort);
}

Variable *known_int(Generator *g)
{
    return find_variable(g, is_known, g->integer);
}
