/* One walk over the tree that shrinks each node before it looks inside: a cut near the root saves
 * all the tests below it. The walk goes from the last child to the first, so that uses are gone
 * by the time it comes to their declarations. */
#include "reducer.h"

#define DECLARATIONS                                                                               \
    (KIND(EXPR_MODULE) | KIND(EXPR_VARIABLE) | KIND(EXPR_FUNCTION) | KIND(EXPR_TYPE) |             \
     KIND(EXPR_USE) | KIND(EXPR_UNPACK) | KIND(EXPR_IGNORE))
#define LITERALS (KIND(EXPR_INT) | KIND(EXPR_BOOL) | KIND(EXPR_STRING) | KIND(EXPR_NIL))
#define OPERATIONS                                                                                 \
    (KIND(EXPR_NAME) | KIND(EXPR_FIELD) | KIND(EXPR_INDEX) | KIND(EXPR_UNARY) | KIND(EXPR_CHAIN))
#define STATEMENTS                                                                                 \
    (KIND(EXPR_ASSIGN) | KIND(EXPR_WHILE) | KIND(EXPR_DO) | KIND(EXPR_FOR) | KIND(EXPR_BREAK) |    \
     KIND(EXPR_RETURN))

/* What the parent makes of a node. */
typedef enum {
    ROLE_FIXED,     /* it accepts only some kinds, so the node keeps its own */
    ROLE_EFFECT,    /* an item of a sequence; deleting it has been tried */
    ROLE_LAST_ITEM, /* the same, but it gives the sequence its value */
    ROLE_OTHER,
} Role;

static bool is_in(const Expr *e, KindSet kinds)
{
    return (KIND(e->kind) & kinds) != 0;
}

static bool is_coarse(const Reducer *r, long size)
{
    return r->grain == 0 || size * r->grain >= r->size;
}

static bool is_worth_trying(const Reducer *r, const Field *field, void *node, int first, int count)
{
    long size = 0;
    for (int i = first; r->grain > 0 && i < first + count; i++)
        size += count_nodes(field->family, field_child(field, node, i));
    return is_coarse(r, size);
}

typedef struct {
    Reducer *r;
    const Field *field;
    void *node;
} Children;

static int cut_children(void *context, int first, int count)
{
    const Children *c = context;
    int fewest = c->field->family == &step_family || c->field->family == &arm_family;
    if (field_child_count(c->field, c->node) - count < fewest ||
        !is_worth_trying(c->r, c->field, c->node, first, count))
        return 0;
    remove_items(c->r, field_in(c->field, c->node), first, count);
    return attempt(c->r) ? count : 0;
}

/* Arguments, parameters and fields can go only together with their counterparts: see global.c. */
static bool has_free_length(const Field *field, const Expr *e)
{
    bool is_paired = e->kind == EXPR_CALL || e->kind == EXPR_FUNCTION || e->kind == EXPR_RECORD ||
                     e->kind == EXPR_UNPACK;
    return field->type == FIELD_NODES && !is_paired;
}

static void delete_parts(Reducer *r, Expr *e)
{
    const Shape *shape = shape_of(&expr_family, e);
    for (int i = shape_field_count(shape) - 1; i >= 0; i--) {
        const Field *field = &shape->fields[i];
        if (has_free_length(field, e)) {
            cut_runs(r->judge, field_child_count(field, e), cut_children, &(Children){r, field, e});
        } else if (field->type == FIELD_NODE && field->optional && !field_is_zero(field, e) &&
                   is_worth_trying(r, field, e, 0, 1)) {
            SET(r, *(void **)field_in(field, e), NULL);
            attempt(r);
        }
    }
}

/* The literals of each type, and the empty statement; the checker picks those that fit. Where
 * the value is not used they all fit, so the early rounds try only the likeliest. */
static bool replace_by_constant(Reducer *r, Expr *e, Role role)
{
    static const Expr constants[] = {
        {EXPR_INT, .integer = 0},     {EXPR_BOOL, .boolean = false},    {EXPR_INT, .integer = 1},
        {EXPR_BOOL, .boolean = true}, {EXPR_STRING, .string = {"", 0}}, {EXPR_NIL},
    };
    if (is_in(e, LITERALS) || role == ROLE_EFFECT)
        return false;
    if (role == ROLE_OTHER && !is_in(e, OPERATIONS) && attempt_replacing(r, e, &(Expr){EXPR_BLOCK}))
        return true;
    bool tries_all = r->thorough && e != r->tree.root && e->kind != EXPR_LET;
    int count = is_in(e, STATEMENTS) ? 0 : tries_all ? COUNT_OF(constants) : r->grain ? 1 : 2;
    for (int i = 0; i < count; i++)
        if ((constants[i].kind != EXPR_BOOL || r->tree.language->has_bool) &&
            attempt_replacing(r, e, &constants[i]))
            return true;
    return false;
}

static bool shrink_number(Reducer *r, Expr *e)
{
    int32_t value = e->integer;
    int32_t smaller[] = {0, 1, 2, value % 10, value / 1000, value / 10};
    for (int i = 0; i < COUNT_OF(smaller); i++)
        if (smaller[i] < value && attempt_replacing(r, e, &(Expr){EXPR_INT, .integer = smaller[i]}))
            return true;
    return false;
}

static bool shrink_string(Reducer *r, Expr *e)
{
    const char *data = e->string.data;
    size_t length = e->string.length;
    if (length == 0)
        return false;
    size_t half = length / 2;
    Bytes shorter[] = {{data, 0},
                       {data, half},
                       {data + length - half, half},
                       {data, length - 1},
                       {data + 1, length - 1}};
    for (int i = 0; i < COUNT_OF(shorter); i++)
        if (attempt_replacing(r, e, &(Expr){EXPR_STRING, .string = shorter[i]}))
            return true;
    return false;
}

/* A literal or a name in the place of a statement is no better than deleting that. */
static bool may_replace(const Reducer *r, Expr *e, const Expr *replaced)
{
    if (is_in(replaced, STATEMENTS) && !r->thorough && is_in(e, LITERALS | KIND(EXPR_NAME)))
        return false;
    return !is_in(e, DECLARATIONS) && is_coarse(r, count_nodes(&expr_family, e));
}

/* Replaces `e` by something from at most `levels` below `from`. */
static bool hoist(Reducer *r, Expr *e, const Expr *from, int levels)
{
    Arena arena = {0};
    ExprList children = children_of(&arena, from);
    bool done = false;
    for (int i = children.count - 1; i >= 0 && !done; i--)
        done = may_replace(r, children.items[i], e) && attempt_replacing(r, e, children.items[i]);
    for (int i = children.count - 1; i >= 0 && !done && levels > 1; i--)
        done = hoist(r, e, children.items[i], levels - 1);
    arena_free(&arena);
    return done;
}

static ExprList spliced(Reducer *r, ExprList outer, int index, int removed, ExprList inner)
{
    ExprList list = {0};
    for (int i = 0; i < index; i++)
        PUSH(r->arena, &list, outer.items[i]);
    EACH(i, inner)
        PUSH(r->arena, &list, inner.items[i]);
    for (int i = index + removed; i < outer.count; i++)
        PUSH(r->arena, &list, outer.items[i]);
    return list;
}

/* (a; (b; c)) becomes (a; b; c). */
static bool flatten_blocks(Reducer *r, ExprList *items)
{
    for (int i = items->count - 1; i >= 0; i--) {
        if (items->items[i]->kind != EXPR_BLOCK)
            continue;
        ExprList flat = spliced(r, *items, i, 1, items->items[i]->items);
        overwrite(r, items, &flat, sizeof flat);
    }
    return attempt(r);
}

/* let a in (x; let b in y end) end becomes let a b in (x; y) end. */
static bool merge_lets(Reducer *r, Expr *e)
{
    EACH(i, e->let.body) {
        const Expr *inner = e->let.body.items[i];
        if (inner->kind != EXPR_LET)
            continue;
        Expr merged = *e;
        merged.let.declarations = spliced(r, inner->let.declarations, 0, 0, e->let.declarations);
        merged.let.body = spliced(r, e->let.body, i, 1, inner->let.body);
        if (attempt_replacing(r, e, &merged))
            return true;
    }
    return false;
}

static bool simplify_let(Reducer *r, Expr *e)
{
    if (e->let.declarations.count == 0)
        return attempt_replacing(r, e, &(Expr){EXPR_BLOCK, .items = e->let.body});
    return r->thorough && (flatten_blocks(r, &e->let.body) || merge_lets(r, e));
}

static bool drop_first_operand(Reducer *r, Expr *e)
{
    if (e->chain.steps.count < 2)
        return false;
    SET(r, e->chain.first, e->chain.steps.items[0]->operand);
    remove_items(r, &e->chain.steps, 0, 1);
    return attempt(r);
}

/* A body that uses the variable cannot be hoisted alone. */
static bool unroll_for(Reducer *r, Expr *e)
{
    Expr *variable = arena_copy(r->arena, e->range.variable, sizeof(Expr));
    variable->variable.value = e->range.from;
    Expr let = {EXPR_LET};
    PUSH(r->arena, &let.let.declarations, variable);
    PUSH(r->arena, &let.let.body, e->range.body);
    return attempt_replacing(r, e, &let);
}

static bool simplify_in_place(Reducer *r, Expr *e)
{
    return (e->kind == EXPR_INT && shrink_number(r, e)) ||
           (e->kind == EXPR_STRING && shrink_string(r, e)) ||
           (e->kind == EXPR_CHAIN && drop_first_operand(r, e)) ||
           (e->kind == EXPR_BLOCK && r->thorough && flatten_blocks(r, &e->items));
}

static bool replace(Reducer *r, Expr *e)
{
    if (e->kind == EXPR_BLOCK && e->items.count > 1)
        return false; /* no item could be deleted, so none will do alone */
    return hoist(r, e, e, r->thorough ? 2 : 1) || (e->kind == EXPR_LET && simplify_let(r, e)) ||
           (e->kind == EXPR_FOR && r->thorough && unroll_for(r, e));
}

static void shrink_expression(Reducer *r, Expr *e, Role role)
{
    bool is_replaceable = role != ROLE_FIXED && !is_in(e, DECLARATIONS);
    if (is_replaceable && replace_by_constant(r, e, role))
        return;
    do
        delete_parts(r, e);
    while (simplify_in_place(r, e) || (is_replaceable && replace(r, e)));
}

static void shrink_type(Reducer *r, TypeSyntax *type)
{
    if (type->kind == SYNTAX_NAMED && type->name == name_of("int"))
        return;
    SET(r, *type, {SYNTAX_NAMED, .name = name_of("int")});
    if (attempt(r) || type->kind != SYNTAX_ARRAY)
        return;
    overwrite(r, type, type->array.element, sizeof *type);
    attempt(r);
}

static Role role_of(const Reducer *r, const Field *field, const Expr *parent, int index)
{
    if (field->kinds || field->family != &expr_family)
        return ROLE_FIXED;
    if (field->type != FIELD_NODES || (parent->kind != EXPR_BLOCK && parent->kind != EXPR_LET))
        return ROLE_OTHER;
    bool is_last = index == field_child_count(field, parent) - 1;
    return is_last && r->tree.language->statements_have_values ? ROLE_LAST_ITEM : ROLE_EFFECT;
}

static void shrink_node(Reducer *r, const Family *family, void *node, Role role);

/* Unused declarations are dropped on reaching the last of a list, and again whenever a change
 * inside a later one may have removed uses. */
static void shrink_children(Reducer *r, const Field *field, void *node)
{
    bool may_declare = field->family == &expr_family && has_free_length(field, node);
    int swept_at = -1;
    for (int i = field_child_count(field, node) - 1; i >= 0; i--) {
        if (may_declare && declared_name(field_child(field, node, i)) && swept_at != r->accepted) {
            i -= drop_unused(r, field_in(field, node), i + 1);
            swept_at = r->accepted;
        }
        if (i >= 0 && is_worth_trying(r, field, node, i, 1))
            shrink_node(r, field->family, field_child(field, node, i), role_of(r, field, node, i));
    }
}

static void shrink_node(Reducer *r, const Family *family, void *node, Role role)
{
    if (judge_has_stopped(r->judge))
        return;
    if (family == &expr_family)
        shrink_expression(r, node, role);
    else if (family == &type_syntax_family)
        shrink_type(r, node);
    const Shape *shape = shape_of(family, node);
    for (int i = shape_field_count(shape) - 1; i >= 0; i--)
        shrink_children(r, &shape->fields[i], node);
}

void shrink_nodes(Reducer *r)
{
    shrink_node(r, &expr_family, r->tree.root, ROLE_OTHER);
}
