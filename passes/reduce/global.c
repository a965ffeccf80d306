/* Edits that are well-typed only if a declaration and all its uses change at once. Uses are found
 * by name; where that catches a namesake too, the checker or the test refuses the edit. */
#include "reducer.h"

static Map count_mentions(Reducer *r, NamePlaces names)
{
    Map mentions = {0};
    EACH(i, names)
        map_put_int(&r->scratch, &mentions, *names.items[i],
                    map_get_int(&mentions, *names.items[i], 0) + 1);
    return mentions;
}

/* Takes the names inside `declaration` out of the count if it alone mentions its own name. */
static bool discount_if_unused(Reducer *r, Map *mentions, Expr *declaration)
{
    const Name *name = declared_name(declaration);
    if (!name || name == name_of("main"))
        return false;
    NamePlaces inside = names_in(&r->scratch, declaration);
    long outside = map_get_int(mentions, name, 0);
    EACH(i, inside)
        outside -= *inside.items[i] == name;
    for (int i = 0; i < inside.count && outside == 0; i++)
        map_put_int(&r->scratch, mentions, *inside.items[i],
                    map_get_int(mentions, *inside.items[i], 0) - 1);
    return outside == 0;
}

/* All at once; single ones are tried as chunks. */
int drop_unused(Reducer *r, ExprList *list, int end)
{
    Map mentions = count_mentions(r, names_in(&r->scratch, r->tree.root));
    int count = list->count;
    int kept = end;
    Expr **survivors = arena_copy(&r->scratch, list->items, (size_t)count * sizeof(Expr *));
    for (int i = end - 1; i >= 0; i--)
        if (!discount_if_unused(r, &mentions, list->items[i]))
            survivors[--kept] = list->items[i];
    if (kept > 0) {
        overwrite(r, list->items, survivors + kept, (size_t)(count - kept) * sizeof(Expr *));
        SET(r, list->count, count - kept);
    }
    return attempt(r) ? kept : 0;
}

static bool is_name(const Expr *e, const Name *name)
{
    return e->kind == EXPR_NAME && e->name.name == name;
}

/* If `e` calls the function, gives true and its arguments. */
static bool find_arguments(Expr *e, const Expr *function, ExprList *arguments)
{
    if (e->kind == EXPR_CALL && e->call.name == function->function.name)
        *arguments = e->call.arguments;
    else if (e->kind != EXPR_APPLY || !is_name(e->apply.function, function->function.name))
        return false;
    else if (e->apply.argument->kind == EXPR_LIST)
        *arguments = e->apply.argument->items;
    else
        *arguments = (ExprList){&e->apply.argument, 1, 1};
    return arguments->count == function->function.parameters.count;
}

static void drop_argument(Reducer *r, Expr *call, int index)
{
    if (call->kind == EXPR_CALL)
        remove_items(r, &call->call.arguments, index, 1);
    else if (call->apply.argument->kind == EXPR_LIST)
        remove_items(r, &call->apply.argument->items, index, 1);
    else
        SET(r, *call->apply.argument, {EXPR_LIST});
}

static void drop_parameter(Reducer *r, Expr *function, int index)
{
    ExprList all = expressions_in(&r->scratch, r->tree.root);
    ExprList arguments;
    for (int i = all.count - 1; i >= 0; i--)
        if (find_arguments(all.items[i], function, &arguments))
            drop_argument(r, all.items[i], index);
    remove_items(r, &function->function.parameters, index, 1);
    attempt(r);
}

static void drop_field(Reducer *r, Expr *type, int index)
{
    FieldSyntaxList *fields = &type->type_declaration.definition->fields;
    ExprList all = expressions_in(&r->scratch, r->tree.root);
    EACH(i, all) {
        Expr *e = all.items[i];
        if (e->kind == EXPR_RECORD && e->record.fields.count == fields->count &&
            e->record.type_name == type->type_declaration.name)
            remove_items(r, &e->record.fields, index, 1);
    }
    remove_items(r, fields, index, 1);
    attempt(r);
}

/* Replaces the reads of `name` below `root` by copies of `value`. */
static void substitute(Reducer *r, Expr *root, const Name *name, const Expr *value)
{
    ExprList all = expressions_in(&r->scratch, root);
    EACH(i, all)
        if (is_name(all.items[i], name))
            overwrite(r, all.items[i], shape_copy(r->arena, &expr_family, value), sizeof(Expr));
}

static void remove_from(Reducer *r, ExprList *list, const Expr *item)
{
    for (int i = list->count - 1; i >= 0; i--)
        if (list->items[i] == item)
            remove_items(r, list, i, 1);
}

/* False if it is not an item of a block, a let or a module. */
static bool remove_item(Reducer *r, const Expr *item)
{
    int edits = r->journal.count;
    ExprList all = expressions_in(&r->scratch, r->tree.root);
    EACH(i, all) {
        Expr *e = all.items[i];
        if (e->kind == EXPR_BLOCK) {
            remove_from(r, &e->items, item);
        } else if (e->kind == EXPR_LET) {
            remove_from(r, &e->let.declarations, item);
            remove_from(r, &e->let.body, item);
        } else if (e->kind == EXPR_MODULE) {
            remove_from(r, &e->module.declarations, item);
        }
    }
    return r->journal.count > edits;
}

/* Removes a declaration or an assignment, and puts its value wherever the variable is read. */
static void inline_variable(Reducer *r, const Expr *definition, const Name *name, const Expr *value)
{
    if (!remove_item(r, definition))
        return;
    ExprList all = expressions_in(&r->scratch, r->tree.root);
    EACH(i, all)
        if (all.items[i]->kind == EXPR_ASSIGN && is_name(all.items[i]->assign.target, name))
            SET(r, *all.items[i], {EXPR_BLOCK});
    substitute(r, r->tree.root, name, value);
    attempt(r);
}

static const Expr *result_of(const Expr *body)
{
    if (body->kind == EXPR_BLOCK && body->items.count == 1)
        return result_of(body->items.items[0]);
    return body->kind == EXPR_RETURN && body->returned ? body->returned : body;
}

static bool inline_function(Reducer *r, const Expr *function)
{
    if (!function->function.body || !remove_item(r, function))
        return false;
    ExprList all = expressions_in(&r->scratch, r->tree.root);
    ExprList arguments;
    int calls = 0;
    /* More copies would hardly be shorter, and nested ones grow exponentially. */
    for (int i = all.count - 1; i >= 0 && calls < 3; i--) {
        if (!find_arguments(all.items[i], function, &arguments))
            continue;
        Expr *body = shape_copy(r->arena, &expr_family, result_of(function->function.body));
        EACH(j, arguments)
            substitute(r, body, declared_name(function->function.parameters.items[j]),
                       arguments.items[j]);
        overwrite(r, all.items[i], body, sizeof *body);
        calls++;
    }
    return attempt(r);
}

static void shrink_declaration(Reducer *r, Expr *e)
{
    if (e->kind == EXPR_VARIABLE) {
        inline_variable(r, e, e->variable.name,
                        e->variable.value ? e->variable.value : &(Expr){EXPR_INT});
    } else if (e->kind == EXPR_ASSIGN && e->assign.target->kind == EXPR_NAME) {
        inline_variable(r, e, e->assign.target->name.name, e->assign.value);
    } else if (e->kind == EXPR_FUNCTION && !inline_function(r, e)) {
        for (int i = e->function.parameters.count - 1; i >= 0; i--)
            drop_parameter(r, e, i);
    } else if (e->kind == EXPR_TYPE && e->type_declaration.definition->kind == SYNTAX_RECORD) {
        for (int i = e->type_declaration.definition->fields.count - 1; i >= 0; i--)
            drop_field(r, e, i);
    }
}

/* An edit may cut later items of `all` out of the tree. Editing those gives a text already seen. */
void shrink_declarations(Reducer *r)
{
    Arena arena = {0};
    ExprList all = expressions_in(&arena, r->tree.root);
    for (int i = all.count - 1; i >= 0 && !judge_has_stopped(r->judge); i--)
        shrink_declaration(r, all.items[i]);
    arena_free(&arena);
}

/* a to z, then a1 to z1, and so on; none that the program mentions. */
static const Name *next_short_name(const Map *mentions, int *counter)
{
    for (;; ++*counter) {
        char letter[] = {(char)('a' + *counter % 26), '\0'};
        const Name *name = *counter < 26 ? name_of(letter) : name_numbered(letter, *counter / 26);
        if (!map_has(mentions, name))
            return name;
    }
}

static bool attempt_renaming(Reducer *r, NamePlaces places, const Name *const *names, int count)
{
    Map mentions = count_mentions(r, places);
    Map renamed = {0};
    int counter = 0;
    for (int i = 0; i < count; i++) {
        const Name *shorter = next_short_name(&mentions, &counter);
        if (shorter->length < names[i]->length) {
            map_put(&r->scratch, &renamed, names[i], shorter);
            counter++;
        }
    }
    EACH(i, places)
        if (map_has(&renamed, *places.items[i]))
            SET(r, *places.items[i], map_get(&renamed, *places.items[i]));
    return attempt(r);
}

/* The test may look for some of the names: halve the set until they stand alone. */
void rename_most(Reducer *r, NamePlaces places, const Name *const *names, int count)
{
    if (count == 0 || judge_has_stopped(r->judge))
        return;
    if (attempt_renaming(r, places, names, count) || count == 1)
        return;
    rename_most(r, places, names, count / 2);
    rename_most(r, places, names + count / 2, count - count / 2);
}

void shorten_names(Reducer *r)
{
    ExprList all = expressions_in(r->arena, r->tree.root);
    Map listed = {0};
    NameList names = {0};
    map_put_int(r->arena, &listed, name_of("main"), 1);
    EACH(i, all) {
        const Expr *e = all.items[i];
        bool needs_no_declaration = e->kind == EXPR_NAME && r->tree.language->no_scopes;
        const Name *name = needs_no_declaration ? e->name.name : declared_name(e);
        if (name && name->length > 1 && !map_has(&listed, name)) {
            map_put_int(r->arena, &listed, name, 1);
            PUSH(r->arena, &names, name);
        }
    }
    rename_most(r, names_in(r->arena, r->tree.root), names.items, names.count);
}
