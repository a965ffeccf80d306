/* sdt-x86 reads any valid canon document and writes GNU assembly for IA-32 or x86-64, in which
 * every procedure follows the C calling convention. It is sdt-select | sdt-allocate | sdt-emit
 * without the documents in between. */
#include "ir/stream.h"
#include "x86/phases.h"

static void compile(BackEnd *back_end, AssemblyFile *file, const Fragment *procedure)
{
    Code code = begin_code(back_end, file->arena, procedure);
    const Fragment *heading = select_phase(back_end, &code, procedure);
    allocate_phase(&code);
    emit_phase(file, &code, heading);
}

int main(int argc, char **argv)
{
    BackEnd back_end = {0};
    const Tool tool = {
        .name = "sdt-x86",
        .summary = "Compile a canon document to GNU assembly for IA-32 or x86-64.",
        .example = "sdtc --emit=opt queens.tig | sdt-x86 --target=x86-64 --annotate > queens.s",
        .options = (const Option[]){SELECT_OPTIONS(back_end), EMIT_OPTIONS(back_end), {0}},
    };
    Document *document = document_open(cli_parse(&tool, argc, argv).file, ONLY(STAGE_CANON));
    AssemblyFile file = {out_stdout(), &document->arena, &targets[back_end.target],
                         &document->header.source, back_end.listing};
    write_file_start(&file);
    IrStream *stream = ir_stream_open(document);
    for (const Fragment *fragment = NULL; (fragment = ir_stream_next(stream, &back_end.scratch));
         end_fragment(&back_end)) {
        if (fragment->kind == FRAGMENT_PROCEDURE)
            compile(&back_end, &file, fragment);
        else
            write_data(&file, fragment);
    }
    write_file_end(&file);
    out_close(&file.out);
    close_back_end(&back_end);
    document_close(document);
    return STATUS_OK;
}
