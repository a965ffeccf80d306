#include "caption.h"

#include "ir/print.h"

enum { LONGEST_STRING = 40, DEEPEST_TYPE = 4, WIDEST_TUPLE = 8 };

static void write_type(Out *out, TypeList types, TypeId id, int depth)
{
    const Type *type = types.items[id];
    if (type->name) {
        ir_print_name(out, type->name);
    } else if (depth == DEEPEST_TYPE) {
        out_text(out, "...");
    } else if (type->kind == TYPE_ARRAY) {
        write_type(out, types, type->element, depth + 1);
        out_text(out, "[]");
    } else if (type->kind == TYPE_TUPLE && depth > 0) {
        out_text(out, "(...)");
    } else if (type->kind == TYPE_TUPLE) {
        for (int i = 0; i < type->parts.count && i < WIDEST_TUPLE; i++) {
            out_text(out, i ? ", " : "(");
            write_type(out, types, type->parts.items[i], depth + 1);
        }
        out_text(out, type->parts.count > WIDEST_TUPLE ? ", ...)" : ")");
    } else {
        out_text(out, shape_of(&type_family, type)->kind);
    }
}

/* A declaration shows the type that it declares, and any other expression its own. */
static void write_type_of(Out *out, TypeList types, const Expr *e)
{
    TypeId type = e->type;
    if (e->kind == EXPR_VARIABLE)
        type = e->variable.holds;
    else if (e->kind == EXPR_FUNCTION)
        type = e->function.returns;
    if (type == TYPE_VOID)
        return;
    out_text(out, ": ");
    write_type(out, types, type, 0);
}

static void write_string(Out *out, Bytes bytes)
{
    bool cut = bytes.length > LONGEST_STRING;
    ir_print_string(out, (Bytes){bytes.data, cut ? LONGEST_STRING : bytes.length});
    out_text(out, cut ? "..." : "");
}

static bool is_key(const Field *field, const char *key)
{
    return strcmp(field->key, key) == 0;
}

static void write_scalar(Out *out, const Field *field, const void *value)
{
    switch (field->type) {
    case FIELD_INT:
        out_format(out, is_key(field, "value") ? " %d" : " #%d", *(const int32_t *)value);
        break;
    case FIELD_BOOL:
        out_format(out, " %s",
                   !is_key(field, "value") ? field->key
                   : *(const bool *)value  ? "true"
                                           : "false");
        break;
    case FIELD_NAME:
        out_char(out, ' ');
        ir_print_name(out, *(const Name *const *)value);
        break;
    case FIELD_BYTES:
        out_char(out, ' ');
        write_string(out, *(const Bytes *)value);
        break;
    case FIELD_ENUM:
        out_format(out, " %s", field->choices[*(const int *)value]);
        break;
    case FIELD_NODE:
    case FIELD_NODES:
    case FIELD_NAMES:
    case FIELD_INTS:
        break;
    }
}

static bool is_shown(const Captions *captions, const Field *field, const void *node)
{
    static const char *const left_out[] = {"type", "holds", "returns", "region", "routine"};
    for (int i = 0; i < COUNT_OF(left_out); i++)
        if (is_key(field, left_out[i]))
            return false;
    return stage_in(field->stages, captions->stage) &&
           !(field->optional && field_is_zero(field, node));
}

void write_caption(Out *out, const Captions *captions, const Family *family, const void *node)
{
    const Shape *shape = shape_of(family, node);
    out_text(out, shape->kind);
    for (int i = 0; i < shape_field_count(shape); i++)
        if (is_shown(captions, &shape->fields[i], node))
            write_scalar(out, &shape->fields[i], field_in(&shape->fields[i], node));
    if (family == &expr_family && captions->stage == STAGE_TYPED)
        write_type_of(out, captions->types, node);
}

const char *role_of(const Shape *shape, const Field *field)
{
    int fields_with_nodes = 0;
    for (int i = 0; i < shape_field_count(shape); i++)
        fields_with_nodes += shape->fields[i].family != NULL;
    return field->type == FIELD_NODE && fields_with_nodes > 1 ? field->key : NULL;
}
