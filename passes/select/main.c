/* sdt-select reads any valid canon document and writes assem: instructions over any number of
 * values, with every branch and vector loop in place. */
#include "assem/stream.h"
#include "ir/stream.h"
#include "x86/assem/convert.h"
#include "x86/phases.h"

static AssemFragment selected(BackEnd *back_end, Arena *lasting, const Fragment *fragment)
{
    if (fragment->kind != FRAGMENT_PROCEDURE)
        return (AssemFragment){*fragment};
    Code code = begin_code(back_end, lasting, fragment);
    code.keeps_names = true;
    return *export_code(&code, select_phase(back_end, &code, fragment));
}

int main(int argc, char **argv)
{
    BackEnd back_end = {0};
    const Tool tool = {
        .name = "sdt-select",
        .summary = "Select instructions: read a canon document and write assem.",
        .example = "sdtc --emit=opt queens.tig | sdt-select --target=x86-64 | sdt-show",
        .options = (const Option[]){SELECT_OPTIONS(back_end), {0}},
    };
    Document *document = document_open(cli_parse(&tool, argc, argv).file, ONLY(STAGE_CANON));
    Out out = out_stdout();
    DocumentWriter writer = assem_begin(&out, STAGE_ASSEM, &document->header, back_end.target);
    IrStream *stream = ir_stream_open(document);
    for (const Fragment *fragment = NULL; (fragment = ir_stream_next(stream, &back_end.scratch));
         end_fragment(&back_end)) {
        AssemFragment result = selected(&back_end, &document->arena, fragment);
        document_write_item(&writer, &assem_fragment_family, &result);
    }
    document_end_list(&writer);
    document_end(&writer);
    out_close(&out);
    close_back_end(&back_end);
    document_close(document);
    return STATUS_OK;
}
