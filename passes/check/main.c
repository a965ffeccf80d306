/* sdt-check reads an ast document of any language and writes a typed one: the same tree with
 * every name resolved to a binding, every expression typed and every initial value explicit.
 * A program that breaks a rule gets a message for each independent mistake, and no output. */
#include "base/cli.h"
#include "checker.h"

static const Tool tool = {
    .name = "sdt-check",
    .summary = "Resolve the names and check the types of a program: ast in, typed out.\n\n"
               "All independent errors are reported in one run, with status 1.",
    .example = "sdt-parse queens.tig | sdt-check | sdt-run",
};

static Program check_program(Checker *checker, Expr *root)
{
    scope_declare_builtins(checker);
    if (checker->language->no_scopes)
        root = check_unscoped_program(checker, root);
    else
        check(checker, root);
    return (Program){root, checker->types.list, checker->bindings};
}

int main(int argc, char **argv)
{
    Document *document = document_open(cli_parse(&tool, argc, argv).file, ONLY(STAGE_AST));
    Header *header = &document->header;
    Arena arena = {0};
    Expr *root = program_read(document, &arena).root;

    Checker checker = {.arena = &arena,
                       .language = header->language,
                       .source = &header->source,
                       .types = type_table_new(&arena, header->language)};
    Program program = check_program(&checker, root);
    bool accepted = report_messages(&checker);

    if (accepted) {
        Out out = out_stdout();
        program_write(&out, STAGE_TYPED, header, &program);
        out_close(&out);
    }
    arena_free(&arena);
    document_close(document);
    return accepted ? STATUS_OK : STATUS_WRONG_PROGRAM;
}
