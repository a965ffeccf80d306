/* Questions about a tree, answered from the shape tables and from names alone. */
#include "reducer.h"

typedef struct {
    Arena *arena;
    bool deep;
    ExprList expressions;
    NamePlaces names;
} Walk;

static void collect_expressions(void *context, const Family *family, void *node)
{
    Walk *walk = context;
    if (family == &expr_family)
        PUSH(walk->arena, &walk->expressions, node);
    if (family != &expr_family || walk->deep)
        shape_each_child(family, node, collect_expressions, walk);
}

ExprList expressions_in(Arena *arena, Expr *root)
{
    Walk walk = {arena, .deep = true};
    collect_expressions(&walk, &expr_family, root);
    return walk.expressions;
}

ExprList children_of(Arena *arena, const Expr *e)
{
    Walk walk = {arena};
    shape_each_child(&expr_family, e, collect_expressions, &walk);
    return walk.expressions;
}

static void collect_names(void *context, const Family *family, void *node)
{
    Walk *walk = context;
    const Shape *shape = shape_of(family, node);
    for (int i = 0; i < shape_field_count(shape); i++)
        if (shape->fields[i].type == FIELD_NAME && !field_is_zero(&shape->fields[i], node))
            PUSH(walk->arena, &walk->names, field_in(&shape->fields[i], node));
    shape_each_child(family, node, collect_names, walk);
}

NamePlaces names_in(Arena *arena, Expr *root)
{
    Walk walk = {arena};
    collect_names(&walk, &expr_family, root);
    return walk.names;
}

const Name *declared_name(const Expr *e)
{
    if (e->kind == EXPR_VARIABLE)
        return e->variable.name;
    if (e->kind == EXPR_FUNCTION)
        return e->function.name;
    return e->kind == EXPR_TYPE ? e->type_declaration.name : NULL;
}

static void count_node(void *count, const Family *family, void *node)
{
    ++*(int *)count;
    shape_each_child(family, node, count_node, count);
}

int count_nodes(const Family *family, void *node)
{
    int count = 0;
    count_node(&count, family, node);
    return count;
}

Map declared_names(Arena *arena, Expr *root)
{
    Map names = {0};
    ExprList all = expressions_in(arena, root);
    EACH(i, all)
        if (declared_name(all.items[i]))
            map_put_int(arena, &names, declared_name(all.items[i]), 1);
    return names;
}

static bool is_false(const Expr *e)
{
    return (e->kind == EXPR_INT && e->integer == 0) || (e->kind == EXPR_BOOL && !e->boolean);
}

/* Whether `e` is a jump, or assigns something computed to one of the `tested` variables. */
static bool may_end_loop(const Expr *e, const Map *tested)
{
    if (e->kind != EXPR_ASSIGN)
        return e->kind == EXPR_BREAK || e->kind == EXPR_RETURN;
    const Expr *target = e->assign.target;
    const Expr *value = e->assign.value;
    if (target->kind != EXPR_NAME || !map_has(tested, target->name.name))
        return false;
    return value->kind != EXPR_NAME || value->name.name != target->name.name;
}

/* Only a guess: the loop may be ended by a call, or never be reached. */
static bool is_stuck(Arena *arena, Expr *loop)
{
    Map tested = {0};
    NamePlaces names = names_in(arena, loop->loop.test);
    EACH(i, names)
        map_put_int(arena, &tested, *names.items[i], 1);
    ExprList inside = expressions_in(arena, loop);
    EACH(i, inside)
        if (may_end_loop(inside.items[i], &tested))
            return false;
    return !is_false(loop->loop.test);
}

int count_stuck_loops(Arena *arena, Expr *root)
{
    ExprList all = expressions_in(arena, root);
    int count = 0;
    EACH(i, all)
        if (all.items[i]->kind == EXPR_WHILE || all.items[i]->kind == EXPR_DO)
            count += is_stuck(arena, all.items[i]);
    return count;
}
