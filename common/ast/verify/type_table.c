/* The list `types` of a typed document. */
#include "ast/verify/verifier.h"

/* Passes take a structural type apart by recursion, and a default value spells it out in full. A
 * few entries that each use the one before twice describe a value of any size, so the defaults of
 * a document may have only so many parts beyond those that its annotations spell out. */
enum { DEEPEST_TYPE = 2 * MAX_JSON_DEPTH, MAX_UNWRITTEN_PARTS = 100000 };

struct Extent {
    int depth;
    int64_t parts; /* of the default value, at every level; it stops at INT32_MAX */
};

static void type_fault(Verifier *verifier, TypeId id, const char *message)
{
    document_fault(verifier->document, arena_format(verifier->arena, ".types[%d]", id), "%s",
                   message);
}

static void verify_basic_types(Verifier *verifier)
{
    TypeList list = verifier->program->types;
    for (TypeId id = 0; id < BASIC_TYPE_COUNT; id++)
        if (id == list.count || list.items[id]->kind != (TypeKind)id) {
            type_fault(verifier, id, "the types start with void, int, bool, string, nil and never");
            return;
        }
}

static bool language_has_kind(const Language *language, const Type *type)
{
    return (type->kind == TYPE_ARRAY && (!language->no_scopes || type->element == TYPE_INT)) ||
           (type->kind == TYPE_RECORD && language->declares_types) ||
           (type->kind == TYPE_TUPLE && language->has_tuples);
}

static IntList parts_of(Type *type)
{
    return type->kind == TYPE_ARRAY ? (IntList){&type->element, 1, 1} : type->parts;
}

/* The parts must be among the types that the verifier's table holds so far. */
static const char *fault_of_type(const Verifier *verifier, Type *type)
{
    IntList parts = parts_of(type);
    if (!language_has_kind(verifier->language, type))
        return "the language has no such type beyond the basic ones";
    if (type->kind == TYPE_RECORD && type->fields.count != parts.count)
        return "a record needs one part for each field";
    if (type->kind == TYPE_TUPLE && parts.count < 2)
        return "a tuple has two parts or more";
    EACH(i, parts)
        if (!type_is_storable(&verifier->types, parts.items[i]))
            return verifier->language->declares_types
                       ? "each part must be a type that values have"
                       : "each part must be an earlier type that values have";
    return NULL;
}

/* Declared types may refer to one another in any order. */
static void verify_declared_types(Verifier *verifier)
{
    TypeList list = verifier->program->types;
    for (TypeId id = BASIC_TYPE_COUNT; id < list.count; id++)
        PUSH(verifier->arena, &verifier->types.list, list.items[id]);
    for (TypeId id = BASIC_TYPE_COUNT; id < list.count; id++) {
        const char *fault = fault_of_type(verifier, list.items[id]);
        if (fault)
            type_fault(verifier, id, fault);
    }
}

static Extent extent_of(Type *type, const Extent *extents)
{
    IntList parts = parts_of(type);
    Extent extent = {.depth = 1};
    EACH(i, parts) {
        Extent part = extents[parts.items[i]];
        extent.parts += type->kind == TYPE_TUPLE ? part.parts + 1 : 0;
        extent.depth = part.depth < extent.depth ? extent.depth : part.depth + 1;
    }
    extent.parts = extent.parts < INT32_MAX ? extent.parts : INT32_MAX;
    return extent;
}

static const char *intern_type(Verifier *verifier, TypeId id)
{
    Type *type = verifier->program->types.items[id];
    const char *fault = fault_of_type(verifier, type);
    if (fault)
        return fault;
    verifier->extents[id] = extent_of(type, verifier->extents);
    if (verifier->extents[id].depth > DEEPEST_TYPE)
        return "this type is nested too deeply";
    TypeId interned = type->kind == TYPE_ARRAY ? type_array_of(&verifier->types, type->element)
                                               : type_tuple_of(&verifier->types, type->parts);
    return interned == id ? NULL : "an earlier entry is the same type";
}

/* Interning each type in turn must rebuild the list. */
static void verify_structural_types(Verifier *verifier)
{
    int count = verifier->program->types.count;
    verifier->extents = NEW_ARRAY(verifier->arena, Extent, count);
    for (TypeId id = BASIC_TYPE_COUNT; id < count; id++) {
        const char *fault = intern_type(verifier, id);
        if (fault) {
            type_fault(verifier, id, fault);
            return;
        }
    }
}

void verify_type_table(Verifier *verifier)
{
    verifier->types = type_table_new(verifier->arena, verifier->language);
    verify_basic_types(verifier);
    if (verifier->language->declares_types)
        verify_declared_types(verifier);
    else
        verify_structural_types(verifier);
}

void verify_default_size(Verifier *verifier, const Expr *e, TypeId type)
{
    if (!type_is(&verifier->types, type, TYPE_TUPLE) || type >= verifier->program->types.count)
        return;
    verifier->unwritten_parts += verifier->extents[type].parts;
    if (verifier->unwritten_parts > MAX_UNWRITTEN_PARTS) {
        verifier_fault(verifier, e, ".type",
                       "the default tuples are too large: they have over %d parts that no "
                       "annotation spells out",
                       MAX_UNWRITTEN_PARTS);
        document_stop_on_faults(verifier->document);
    }
}
