#include "ast/typing.h"

enum { LONGEST_TYPE_TEXT = 200 };

TypeTable type_table_new(Arena *arena, const Language *language)
{
    TypeTable types = {.arena = arena, .language = language};
    for (int kind = 0; kind < BASIC_TYPE_COUNT; kind++)
        type_declare(&types, (TypeKind)kind, NULL, NO_POS);
    return types;
}

TypeId type_declare(TypeTable *types, TypeKind kind, const Name *name, Pos pos)
{
    Type *type = NEW(types->arena, Type);
    *type = (Type){.kind = kind, .pos = pos, .name = name};
    PUSH(types->arena, &types->list, type);
    return types->list.count - 1;
}

TypeId type_array_of(TypeTable *types, TypeId element)
{
    if (element == TYPE_WRONG)
        return TYPE_WRONG;
    const void *key = type_at(types, element);
    TypeId array = (TypeId)map_get_int(&types->arrays, key, TYPE_WRONG);
    if (array == TYPE_WRONG) {
        array = type_declare(types, TYPE_ARRAY, NULL, NO_POS);
        type_at(types, array)->element = element;
        map_put_int(types->arena, &types->arrays, key, array);
    }
    return array;
}

/* Equal lists give the same key, because names are interned. */
static const void *key_of_parts(IntList parts)
{
    Out text = {0};
    EACH(i, parts) {
        out_int(&text, parts.items[i]);
        out_char(&text, ',');
    }
    const Name *key = name_of(out_string(&text));
    out_close(&text);
    return key;
}

TypeId type_tuple_of(TypeTable *types, IntList parts)
{
    EACH(i, parts)
        if (parts.items[i] == TYPE_WRONG)
            return TYPE_WRONG;
    const void *key = key_of_parts(parts);
    TypeId tuple = (TypeId)map_get_int(&types->tuples, key, TYPE_WRONG);
    if (tuple == TYPE_WRONG) {
        tuple = type_declare(types, TYPE_TUPLE, NULL, NO_POS);
        type_at(types, tuple)->parts = parts;
        map_put_int(types->arena, &types->tuples, key, tuple);
    }
    return tuple;
}

TypeId type_of_truth(const TypeTable *types)
{
    return types->language->has_bool ? TYPE_BOOL : TYPE_INT;
}

TypeId type_of_text(TypeTable *types)
{
    return types->language->strings_are_arrays ? type_array_of(types, TYPE_INT) : TYPE_STRING;
}

Type *type_at(const TypeTable *types, TypeId type)
{
    return types->list.items[type];
}

bool type_is(const TypeTable *types, TypeId type, TypeKind kind)
{
    return type != TYPE_WRONG && type_at(types, type)->kind == kind;
}

bool type_is_storable(const TypeTable *types, TypeId type)
{
    return type == TYPE_INT || (type == TYPE_BOOL && types->language->has_bool) ||
           (type == TYPE_STRING && types->language->has_strings) ||
           (type >= BASIC_TYPE_COUNT && type < types->list.count);
}

bool type_fits(const TypeTable *types, TypeId found, TypeId wanted)
{
    return found == wanted || found == TYPE_NEVER || found == TYPE_WRONG || wanted == TYPE_WRONG ||
           (found == TYPE_NIL && type_is(types, wanted, TYPE_RECORD));
}

TypeId type_join(const TypeTable *types, TypeId a, TypeId b)
{
    if (a == TYPE_WRONG || b == TYPE_WRONG)
        return TYPE_WRONG;
    if (type_fits(types, a, b))
        return b;
    return type_fits(types, b, a) ? a : TYPE_WRONG;
}

static bool can_be_added(const TypeTable *types, TypeId type)
{
    return type == TYPE_INT || (type == TYPE_STRING && types->language->string_operators) ||
           (type_is(types, type, TYPE_ARRAY) && types->language->strings_are_arrays);
}

static bool has_order(TypeId type)
{
    return type == TYPE_INT || type == TYPE_STRING;
}

static bool has_equality(const TypeTable *types, TypeId type)
{
    return has_order(type) || type == TYPE_BOOL || type_is(types, type, TYPE_RECORD) ||
           (type_is(types, type, TYPE_ARRAY) && types->language->compares_arrays);
}

TypeId type_of_binary(const TypeTable *types, Operator op, TypeId left, TypeId right)
{
    TypeId truth = type_of_truth(types);
    TypeId both = type_join(types, left, right);
    TypeId operands = both == TYPE_NEVER ? TYPE_INT : both;
    switch (op) {
    case OP_ADD:
        return can_be_added(types, operands) ? operands : TYPE_WRONG;
    case OP_SUBTRACT:
    case OP_MULTIPLY:
    case OP_DIVIDE:
    case OP_MODULO:
        return operands == TYPE_INT ? TYPE_INT : TYPE_WRONG;
    case OP_EQUAL:
    case OP_NOT_EQUAL:
        return has_equality(types, operands) ? truth : TYPE_WRONG;
    case OP_LESS:
    case OP_LESS_EQUAL:
    case OP_GREATER:
    case OP_GREATER_EQUAL:
        return has_order(operands) ? truth : TYPE_WRONG;
    case OP_AND:
    case OP_OR:
    case OP_STRICT_AND:
    case OP_STRICT_OR:
        return both == truth || both == TYPE_NEVER ? truth : TYPE_WRONG;
    }
    UNREACHABLE();
}

TypeId type_of_unary(const TypeTable *types, UnaryOperator op, TypeId operand)
{
    TypeId truth = type_of_truth(types);
    switch (op) {
    case UNARY_NEGATE:
        return type_fits(types, operand, TYPE_INT) ? TYPE_INT : TYPE_WRONG;
    case UNARY_NOT:
        return type_fits(types, operand, truth) ? truth : TYPE_WRONG;
    case UNARY_LENGTH:
        return type_of_element(types, operand) == TYPE_WRONG ? TYPE_WRONG : TYPE_INT;
    }
    UNREACHABLE();
}

TypeId type_of_element(const TypeTable *types, TypeId indexed)
{
    if (indexed == TYPE_NEVER || (indexed == TYPE_STRING && types->language->string_operators))
        return TYPE_INT;
    return type_is(types, indexed, TYPE_ARRAY) ? type_at(types, indexed)->element : TYPE_WRONG;
}

bool loop_is_endless(const Expr *loop)
{
    return loop->kind == EXPR_WHILE && loop->loop.test->kind == EXPR_BOOL &&
           loop->loop.test->boolean;
}

/* The limit on length also ends the spelling of a type that contains itself. */
static void write_type(Out *out, const TypeTable *types, TypeId id)
{
    const Type *type = id == TYPE_WRONG ? NULL : type_at(types, id);
    if (!type || out->length > LONGEST_TYPE_TEXT) {
        out_text(out, "...");
    } else if (type->name) {
        out_text(out, type->name->text);
    } else if (type->kind == TYPE_ARRAY) {
        out_text(out, types->language->array_prefix);
        write_type(out, types, type->element);
        out_text(out, types->language->array_suffix);
    } else if (type->kind == TYPE_TUPLE) {
        for (int i = 0; i < type->parts.count && out->length <= LONGEST_TYPE_TEXT; i++) {
            out_text(out, i == 0 ? "(" : ", ");
            write_type(out, types, type->parts.items[i]);
        }
        out_text(out, out->length > LONGEST_TYPE_TEXT ? "..." : ")");
    } else {
        out_text(out, shape_of(&type_family, type)->kind);
    }
}

const char *type_text(const TypeTable *types, TypeId type)
{
    Out out = {0};
    write_type(&out, types, type);
    const char *text = arena_format(types->arena, "%s", out_string(&out));
    out_close(&out);
    return text;
}
