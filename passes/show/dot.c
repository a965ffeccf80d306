#include "dot.h"

#include "ir/graphviz.h"
#include "ir/print.h"

typedef struct {
    Out *out;
    const Captions *captions;
    Out text;
    int nodes;
} TreeDrawing;

/* Draws a box with the text collected so far, and returns its number. */
static int draw_box(TreeDrawing *d)
{
    out_format(d->out, "n%d [style=rounded, label=", ++d->nodes);
    dot_string(d->out, &d->text);
    out_text(d->out, "];\n");
    return d->nodes;
}

static void draw_edge(TreeDrawing *d, int parent, int child, const char *role)
{
    out_format(d->out, "n%d -> n%d [arrowhead=none, label=\"%s\"];\n", parent, child,
               role ? role : "");
}

static int draw_tree(TreeDrawing *d, const Family *family, const void *node)
{
    write_caption(&d->text, d->captions, family, node);
    int box = draw_box(d);
    const Shape *shape = shape_of(family, node);
    for (int i = 0; i < shape_field_count(shape); i++) {
        const Field *field = &shape->fields[i];
        const char *role = d->captions->stage <= STAGE_TYPED ? role_of(shape, field) : NULL;
        for (int j = 0; j < field_child_count(field, node); j++)
            draw_edge(d, box, draw_tree(d, field->family, field_child(field, node, j)), role);
    }
    return box;
}

void draw_syntax_tree(Out *out, const Captions *captions, const Expr *root)
{
    TreeDrawing d = {out, captions};
    dot_begin(out);
    draw_tree(&d, &expr_family, root);
    dot_end(out);
    out_close(&d.text);
}

static void draw_fragment(TreeDrawing *d, const Fragment *fragment, int index)
{
    if (fragment->kind != FRAGMENT_PROCEDURE) {
        ir_print_heading(&d->text, fragment);
        draw_box(d);
        return;
    }
    dot_begin_procedure(d->out, fragment, index);
    draw_tree(d, &ir_stm_family, &(IrStm){IR_SEQ, .seq = fragment->procedure.body});
    dot_end(d->out);
}

/* The trees are wide, so they are set one below another. */
void draw_ir_trees(Out *out, FragmentList fragments)
{
    TreeDrawing d = {out, &(Captions){STAGE_IR}};
    dot_begin(out);
    out_text(out, "pack=12; packmode=array_ul1;\n");
    EACH(i, fragments)
        draw_fragment(&d, fragments.items[i], i);
    dot_end(out);
    out_close(&d.text);
}
