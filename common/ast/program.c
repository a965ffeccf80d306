/* Reading and writing ast and typed documents. */
#include "ast/ast.h"

static void find_last_binding(void *context, const Family *family, void *node)
{
    int32_t *last = context;
    const Expr *e = node;
    if (family == &expr_family && e->kind == EXPR_VARIABLE && e->variable.binding > *last)
        *last = e->variable.binding;
    if (family == &expr_family && e->kind == EXPR_FUNCTION && e->function.binding > *last)
        *last = e->function.binding;
    shape_each_child(family, node, find_last_binding, context);
}

Program program_read(Document *document, Arena *arena)
{
    Program program = {0};
    if (document->header.stage == STAGE_TYPED) {
        NodeList types = document_read_list(document, arena, "types", &type_family);
        EACH(i, types)
            PUSH(arena, &program.types, types.items[i]);
    }
    program.root = document_read_node(document, arena, "program", &expr_family);
    document_drop_text(document);
    find_last_binding(&program.bindings, &expr_family, program.root);
    return program;
}

void program_write(Out *out, Stage stage, const Header *header, const Program *program)
{
    DocumentWriter writer = document_begin(out, stage, header);
    if (stage == STAGE_TYPED) {
        document_begin_list(&writer, "types");
        EACH(i, program->types)
            document_write_item(&writer, &type_family, program->types.items[i]);
        document_end_list(&writer);
    }
    document_write_node(&writer, "program", &expr_family, program->root);
    document_end(&writer);
}
