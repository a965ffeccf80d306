/* The sorts of one program. There are few, so that values of one sort meet and alias often. */
#include "build.h"

enum { MAX_PART_CELLS = 16 };

static void declare_type(Generator *g, const Name *name, TypeSyntax *definition)
{
    Expr *e = node(g, EXPR_TYPE);
    e->type_declaration.name = name;
    e->type_declaration.definition = definition;
    PUSH(g->arena, &g->top_level, e);
}

/* An alias comes before the type that it names. */
static Sort *add_sort(Generator *g, TypeKind kind, const Name *name)
{
    Sort *sort = NEW(g->arena, Sort);
    *sort = (Sort){.kind = kind, .name = name, .cells = 1};
    sort->digest = name_format("digest_%s", name->text);
    if (has(g, LET) && allows(g, TOPIC(TYPES)) && chance(g, 25)) {
        sort->alias = unique_name(g, "alias");
        declare_type(g, sort->alias, spell_name(g, name));
    }
    PUSH(g->arena, &g->sorts, sort);
    return sort;
}

static const Sort *small_sort(Generator *g)
{
    const Sort *sort = ONE_IN(g, g->sorts);
    return sort->cells <= MAX_PART_CELLS ? sort : g->integer;
}

static void add_array(Generator *g, const Sort *element)
{
    Sort *sort = add_sort(g, TYPE_ARRAY, unique_name(g, "row"));
    sort->element = element;
    sort->length = element == g->integer ? between(g, 2, 12) : between(g, 1, 4);
    sort->cells = 1 + sort->length * element->cells;
}

static void add_product(Generator *g, TypeKind kind)
{
    SortList parts = {0};
    PUSH(g->arena, &parts, g->integer);
    for (int more = between(g, 1, 4); more > 0; more--)
        PUSH(g->arena, &parts, chance(g, 50) ? g->integer : small_sort(g));
    Sort *sort = add_sort(g, kind, unique_name(g, kind == TYPE_RECORD ? "node" : "tuple"));
    sort->parts = parts;
    EACH(i, parts)
        sort->cells += parts.items[i]->cells;
}

TypeSyntax *spell_name(Generator *g, const Name *name)
{
    TypeSyntax *syntax = NEW(g->arena, TypeSyntax);
    *syntax = (TypeSyntax){.kind = SYNTAX_NAMED, .name = name};
    return syntax;
}

TypeSyntax *spell_array(Generator *g, TypeSyntax *element, Expr *size)
{
    TypeSyntax *syntax = NEW(g->arena, TypeSyntax);
    *syntax = (TypeSyntax){.kind = SYNTAX_ARRAY, .array = {element, size}};
    return syntax;
}

static TypeSyntax *spell_product(Generator *g, const Sort *sort)
{
    TypeSyntax *syntax = NEW(g->arena, TypeSyntax);
    if (sort->kind == TYPE_TUPLE) {
        syntax->kind = SYNTAX_TUPLE;
        EACH(i, sort->parts)
            PUSH(g->arena, &syntax->items, spell_sort(g, sort->parts.items[i]));
        return syntax;
    }
    syntax->kind = SYNTAX_RECORD;
    for (int i = 0; i < sort->parts.count + has(g, LINKS); i++) {
        bool is_next = i == sort->parts.count;
        FieldSyntax *member = NEW(g->arena, FieldSyntax);
        member->name = is_next ? name_of("next") : field_name(i);
        member->type = spell_sort(g, is_next ? sort : sort->parts.items[i]);
        PUSH(g->arena, &syntax->fields, member);
    }
    return syntax;
}

static TypeSyntax *spell_structure(Generator *g, const Sort *sort)
{
    if (sort->element)
        return spell_array(g, spell_sort(g, sort->element), NULL);
    return sort->parts.count ? spell_product(g, sort) : spell_name(g, sort->name);
}

TypeSyntax *spell_sort(Generator *g, const Sort *sort)
{
    if (sort->kind == TYPE_STRING && g->language->strings_are_arrays)
        return spell_array(g, spell_sort(g, g->integer), NULL);
    return has(g, LET) ? spell_name(g, sort->name) : spell_structure(g, sort);
}

void invent_sorts(Generator *g)
{
    g->integer = add_sort(g, TYPE_INT, name_of("int"));
    if (has(g, BOOLS))
        g->boolean = add_sort(g, TYPE_BOOL, name_of("bool"));
    if (has(g, STRINGS) && chance(g, 60))
        g->string = add_sort(g, TYPE_STRING, name_of("string"));
    int basic = g->sorts.count;
    bool has_arrays = allows(g, TOPIC(ARRAYS));
    bool has_products = has(g, RECORDS) || (has(g, LISTS) && allows(g, TOPIC(TUPLES)));
    if (has_arrays)
        add_array(g, g->integer);
    const Sort *row = LAST(g->sorts);
    for (int more = between(g, 0, 4); more > 0; more--) {
        if (has_products && chance(g, 60))
            add_product(g, has(g, RECORDS) ? TYPE_RECORD : TYPE_TUPLE);
        else if (has_arrays)
            add_array(g, !has(g, ARRAY_VALUES) ? g->integer : chance(g, 40) ? row : small_sort(g));
    }
    for (int i = basic; has(g, LET) && i < g->sorts.count; i++)
        declare_type(g, g->sorts.items[i]->name, spell_structure(g, g->sorts.items[i]));
}

const Sort *any_sort(Generator *g)
{
    return chance(g, 55) ? g->integer : ONE_IN(g, g->sorts);
}

const Sort *int_array_sort(const Generator *g)
{
    int i = 0;
    while (g->sorts.items[i]->element != g->integer)
        i++;
    return g->sorts.items[i];
}

const Sort *unlisted_array_sort(Generator *g, const Sort *element)
{
    Sort *sort = NEW(g->arena, Sort);
    *sort = (Sort){.kind = TYPE_ARRAY, .name = unique_name(g, "table"), .element = element};
    if (has(g, LET))
        declare_type(g, sort->name, spell_structure(g, sort));
    return sort;
}

const Sort *sort_of_kind(Generator *g, TypeKind kind)
{
    int start = between(g, 0, g->sorts.count - 1);
    EACH(i, g->sorts) {
        const Sort *sort = g->sorts.items[(start + i) % g->sorts.count];
        if (sort->kind == kind)
            return sort;
    }
    return NULL;
}

bool sort_reaches(const Sort *from, const Sort *to)
{
    if (from == to || (from->element && sort_reaches(from->element, to)))
        return true;
    EACH(i, from->parts)
        if (from->kind == TYPE_RECORD && sort_reaches(from->parts.items[i], to))
            return true;
    return false;
}

bool needs_expected_type(const Sort *sort, const Expr *value)
{
    while (sort->element)
        sort = sort->element;
    return value->kind == EXPR_LIST && sort->kind == TYPE_TUPLE;
}

const Name *field_name(int index)
{
    return name_format("%c", 'a' + index);
}
