#include "doc/shape.h"

#include "base/fail.h"
#include "base/out.h"

#include <string.h>

const char *const stage_names[] = {"ast", "typed", "ir",        "canon", "place",
                                   "tac", "assem", "allocated", NULL};

const char *stage_name(Stage stage)
{
    return stage_names[stage];
}

int shape_field_count(const Shape *shape)
{
    int count = 0;
    while (shape->fields[count].key)
        count++;
    return count;
}

bool field_is_zero(const Field *field, const void *node)
{
    const void *value = field_in(field, node);
    switch (field->type) {
    case FIELD_INT:
    case FIELD_ENUM:
        return *(const int32_t *)value == 0;
    case FIELD_BOOL:
        return !*(const bool *)value;
    case FIELD_NAME:
        return *(const Name *const *)value == NULL;
    case FIELD_BYTES:
        return ((const Bytes *)value)->length == 0;
    case FIELD_NODE:
        return field_child(field, node, 0) == NULL;
    case FIELD_NODES:
    case FIELD_NAMES:
    case FIELD_INTS:
        return field_list(field, node).count == 0;
    }
    UNREACHABLE();
}

void shape_each_child(const Family *family, const void *node, ChildVisitor *visit, void *context)
{
    for (const Field *field = shape_of(family, node)->fields; field->key; field++)
        for (int j = 0, count = field_child_count(field, node); j < count; j++)
            visit(context, field->family, field_child(field, node, j));
}

static void unshare_list(Arena *arena, const Field *field, void *node)
{
    size_t item_size = field->type == FIELD_INTS ? sizeof(int32_t) : sizeof(void *);
    NodeList list = field_list(field, node);
    list.items = arena_copy(arena, list.items, (size_t)list.count * item_size);
    list.capacity = list.count;
    memcpy(field_in(field, node), &list, sizeof list);
}

void *shape_copy(Arena *arena, const Family *family, const void *node)
{
    void *copy = arena_copy(arena, node, family->size);
    const Shape *shape = shape_of(family, node);
    for (int i = 0, fields = shape_field_count(shape); i < fields; i++) {
        const Field *field = &shape->fields[i];
        if (field->type == FIELD_NODES || field->type == FIELD_NAMES || field->type == FIELD_INTS)
            unshare_list(arena, field, copy);
        for (int j = 0, count = field_child_count(field, node); j < count; j++) {
            void *child = shape_copy(arena, field->family, field_child(field, node, j));
            field_set_child(field, copy, j, child);
        }
    }
    return copy;
}

const char *shape_path(Arena *arena, const Family *family, const void *root, const void *target)
{
    if (root == target)
        return "";
    const Shape *shape = shape_of(family, root);
    for (int i = 0, fields = shape_field_count(shape); i < fields; i++) {
        const Field *field = &shape->fields[i];
        for (int j = 0, count = field_child_count(field, root); j < count; j++) {
            const char *rest =
                shape_path(arena, field->family, field_child(field, root, j), target);
            if (rest && field->type == FIELD_NODE)
                return arena_format(arena, ".%s%s", field->key, rest);
            if (rest)
                return arena_format(arena, ".%s[%d]%s", field->key, j, rest);
        }
    }
    return NULL;
}
