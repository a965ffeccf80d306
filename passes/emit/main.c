/* sdt-emit reads an allocated document and writes GNU assembly. It adds what an allocator need not
 * know of: two-address forms, the registers that calls and divisions insist on, and the frame. */
#include "assem/stream.h"
#include "x86/assem/convert.h"
#include "x86/phases.h"

static void emit_procedure(BackEnd *back_end, AssemblyFile *file, const AssemFragment *procedure)
{
    Code code = begin_code(back_end, file->arena, &procedure->head);
    code.is_allocated = true;
    import_code(&code, procedure);
    emit_phase(file, &code, &procedure->head);
}

int main(int argc, char **argv)
{
    BackEnd back_end = {0};
    const Tool tool = {
        .name = "sdt-emit",
        .summary = "Write GNU assembly for an allocated document.",
        .example = "sdtc --emit=assem queens.tig | ./my-allocator | sdt-emit > queens.s",
        .options = (const Option[]){EMIT_OPTIONS(back_end), {0}},
    };
    Document *document = document_open(cli_parse(&tool, argc, argv).file, ONLY(STAGE_ALLOCATED));
    AssemStream stream = assem_stream_open(document);
    back_end.target = stream.machine->kind;
    AssemblyFile file = {out_stdout(), &document->arena, &targets[back_end.target],
                         &document->header.source, back_end.listing};
    write_file_start(&file);
    for (const AssemFragment *fragment = NULL;
         (fragment = assem_stream_next(&stream, &back_end.arena)); end_fragment(&back_end)) {
        if (fragment->head.kind == FRAGMENT_PROCEDURE)
            emit_procedure(&back_end, &file, fragment);
        else
            write_data(&file, &fragment->head);
    }
    write_file_end(&file);
    out_close(&file.out);
    close_back_end(&back_end);
    document_close(document);
    return STATUS_OK;
}
