/* Reading, verifying and writing ast and typed documents. */
#include "ast/verify/verifier.h"

void verifier_fault(Verifier *verifier, const void *node, const char *key, const char *format, ...)
{
    Arena *arena = verifier->arena;
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(arena, format, arguments);
    va_end(arguments);
    const char *path = shape_path(arena, &expr_family, verifier->program->root, node);
    document_fault(verifier->document, arena_format(arena, ".program%s%s", path, key), "%s",
                   message);
}

/* Gives the highest binding. */
static int32_t verify_program(Document *document, const Program *program)
{
    Arena arena = {0};
    Verifier verifier = {document, program, document->header.language,
                         document->header.stage == STAGE_TYPED, &arena};
    verify_structure(&verifier);
    if (verifier.is_typed) {
        verify_type_table(&verifier);
        document_stop_on_faults(document);
        verify_node(&verifier, program->root);
    }
    int32_t highest = verify_highest_binding(&verifier);
    document_stop_on_faults(document);
    arena_free(&arena);
    return highest;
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
    program.bindings = verify_program(document, &program);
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
