/* sdt-tac reads a typed S program and writes it in T, as a tac document. Each instruction has the
 * position of the source that it came from. */
#include "base/cli.h"
#include "translate.h"

static const Tool tool = {
    .name = "sdt-tac",
    .summary = "Translate a typed S program to the three-address language T.",
    .example = "sdt-parse sum.s | sdt-check | sdt-tac | sdt-show",
};

int main(int argc, char **argv)
{
    Document *document = document_open(cli_parse(&tool, argc, argv).file, ONLY(STAGE_TYPED));
    const Language *language = document->header.language;
    if (language->id != LANGUAGE_S)
        fail("only S translates to T, but this program is in %s; sdt-translate takes any language",
             language->title);
    Arena arena = {0};
    Program program = program_read(document, &arena);

    Diagnostics diagnostics = {.arena = &arena, .source = &document->header.source};
    if (check_growth(&diagnostics, program.root)) {
        TacProgram code = translate_to_tac(&arena, &program);
        Out out = out_stdout();
        tac_write(&out, &document->header, &code);
        out_close(&out);
    }
    arena_free(&arena);
    document_close(document);
    return diagnostics.errors ? STATUS_WRONG_PROGRAM : STATUS_OK;
}
