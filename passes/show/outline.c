#include "outline.h"

typedef struct {
    Out *out;
    const Captions *captions;
    const LineWatcher *watcher;
} Outline;

static void print_node(const Outline *o, const Family *family, const void *node, const char *role,
                       int depth)
{
    if (o->watcher)
        o->watcher->begin_line(o->watcher->context, node_head(node).pos);
    out_spaces(o->out, 2 * depth);
    if (role)
        out_format(o->out, "%s = ", role);
    write_caption(o->out, o->captions, family, node);
    out_char(o->out, '\n');

    const Shape *shape = shape_of(family, node);
    for (int i = 0; i < shape_field_count(shape); i++) {
        const Field *field = &shape->fields[i];
        for (int j = 0; j < field_child_count(field, node); j++)
            print_node(o, field->family, field_child(field, node, j), role_of(shape, field),
                       depth + 1);
    }
}

void print_outline(Out *out, const Captions *captions, const Expr *root, const LineWatcher *watcher)
{
    print_node(&(Outline){out, captions, watcher}, &expr_family, root, NULL, 0);
}
