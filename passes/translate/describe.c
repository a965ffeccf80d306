/* With -g: describes the variables of a fragment for a debugger, once it has been translated and
 * each has its place. See ir/debug_info.h. */
#include "translate.h"

enum { STATIC_LINK = 1 }; /* its number among the parameters */

/* The first and last positions in some code; line 0 if it has none. */
typedef struct {
    Pos first, last;
} Extent;

typedef struct {
    Translator *tr;
    DebugInfo *info;
    Map types; /* from the program's numbers to this fragment's */
    Map outer; /* the bindings of enclosing functions that have been described */
} Describer;

static TypeId describe_type(Describer *d, TypeId id)
{
    Arena *arena = d->tr->arena;
    if (!map_has(&d->types, map_key((unsigned long)id))) {
        map_put_int(arena, &d->types, map_key((unsigned long)id), d->info->types.count);
        PUSH(arena, &d->info->types, shape_copy(arena, &type_family, d->tr->types.items[id]));
    }
    return (TypeId)map_get_int(&d->types, map_key((unsigned long)id), 0);
}

/* Adds the types that those so far are made of. The list grows as it is walked. */
static DebugInfo *finish(Describer *d)
{
    EACH(i, d->info->types) {
        Type *type = d->info->types.items[i];
        if (type->kind == TYPE_ARRAY)
            type->element = describe_type(d, type->element);
        EACH(j, type->parts)
            type->parts.items[j] = describe_type(d, type->parts.items[j]);
    }
    return d->info;
}

static DebugVariable *describe(Describer *d, const Name *name, int32_t binding, TypeId type)
{
    Translator *tr = d->tr;
    const Access *access = &tr->bindings[binding].variable;
    DebugVariable *variable = NEW(tr->arena, DebugVariable);
    *variable = (DebugVariable){0, NO_POS, name, describe_type(d, type), access->offset};
    if (access->level)
        for (const Level *level = tr->level; level != access->level; level = level->parent)
            PUSH(tr->arena, &variable->links, level->stored_link.offset);
    PUSH(tr->arena, &d->info->variables, variable);
    return variable;
}

static DebugVariable *describe_declared(Describer *d, const Expr *e)
{
    DebugVariable *variable = describe(d, e->variable.name, e->variable.binding, e->variable.holds);
    variable->pos = e->pos;
    return variable;
}

static void widen(void *context, const Family *family, void *node)
{
    Extent *extent = context;
    Pos pos = node_head(node).pos;
    if (pos.line > 0 && (extent->first.line == 0 || pos_precedes(pos, extent->first)))
        extent->first = pos;
    if (pos_precedes(extent->last, pos))
        extent->last = pos;
    shape_each_child(family, node, widen, extent);
}

/* Does nothing unless `e` declares variables, and there is code to see them. */
static void describe_locals(Describer *d, const Expr *e, Extent scope)
{
    if (e->kind == EXPR_UNPACK)
        EACH(i, e->unpack.patterns)
            describe_locals(d, e->unpack.patterns.items[i], scope);
    if (e->kind != EXPR_VARIABLE || scope.first.line == 0)
        return;
    int32_t numbers[] = {scope.first.line, scope.first.column, scope.last.line, scope.last.column};
    describe_declared(d, e)->scope =
        (IntList){arena_copy(d->tr->arena, numbers, sizeof numbers), SCOPE_NUMBERS, SCOPE_NUMBERS};
}

static void find_variables(void *context, const Family *family, void *node);

/* The scope of what an item declares is the items after it. */
static void find_in_sequence(Describer *d, ExprList declarations, ExprList body)
{
    ExprList items = {0};
    EACH(i, declarations)
        PUSH(d->tr->arena, &items, declarations.items[i]);
    EACH(i, body)
        PUSH(d->tr->arena, &items, body.items[i]);
    Extent *after = NEW_ARRAY(d->tr->arena, Extent, items.count);
    for (int i = items.count - 1; i > 0; i--) {
        after[i - 1] = after[i];
        widen(&after[i - 1], &expr_family, items.items[i]);
    }
    EACH(i, items) {
        find_variables(d, &expr_family, items.items[i]);
        describe_locals(d, items.items[i], after[i]);
    }
}

static void find_in_for(Describer *d, const Expr *e)
{
    Extent body = {0};
    widen(&body, &expr_family, e->range.body);
    find_variables(d, &expr_family, e->range.from);
    find_variables(d, &expr_family, e->range.to);
    describe_locals(d, e->range.variable, body);
    find_variables(d, &expr_family, e->range.body);
}

static void find_variables(void *context, const Family *family, void *node)
{
    const Expr *e = family == &expr_family ? node : NULL;
    if (e && e->kind == EXPR_BLOCK)
        find_in_sequence(context, (ExprList){0}, e->items);
    else if (e && e->kind == EXPR_LET)
        find_in_sequence(context, e->let.declarations, e->let.body);
    else if (e && e->kind == EXPR_FOR)
        find_in_for(context, e);
    else if (!e || e->kind != EXPR_FUNCTION)
        shape_each_child(family, node, find_variables, context);
}

/* Only those that this function uses: all that it could use would grow as the program's square. */
static void find_outer_variables(void *context, const Family *family, void *node)
{
    Describer *d = context;
    const Expr *e = family == &expr_family ? node : NULL;
    if (e && e->kind == EXPR_NAME) {
        const Access *access = &d->tr->bindings[e->name.binding].variable;
        if (access->level && access->level != d->tr->level && !map_has(&d->outer, access)) {
            map_put(d->tr->arena, &d->outer, access, NULL);
            describe(d, e->name.name, e->name.binding, e->type)->parameter = STATIC_LINK;
        }
    } else if (!e || e->kind != EXPR_FUNCTION) {
        shape_each_child(family, node, find_outer_variables, d);
    }
}

DebugInfo *describe_procedure(Translator *tr, ExprList parameters, Expr *body)
{
    if (!tr->choices.debug || body->kind == EXPR_MODULE)
        return NULL;
    Describer d = {tr, NEW(tr->arena, DebugInfo)};
    EACH(i, parameters)
        describe_declared(&d, parameters.items[i])->parameter =
            i + 1 + (tr->level->parent ? STATIC_LINK : 0);
    find_outer_variables(&d, &expr_family, body);
    find_variables(&d, &expr_family, body);
    return finish(&d);
}

DebugInfo *describe_global(Translator *tr, const Expr *variable)
{
    if (!tr->choices.debug)
        return NULL;
    Describer d = {tr, NEW(tr->arena, DebugInfo)};
    describe_declared(&d, variable);
    return finish(&d);
}
