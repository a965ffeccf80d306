/* sdt-allocate reads assem and writes allocated: the same instructions over registers and stack
 * slots, with moves added and removed. */
#include "assem/stream.h"
#include "x86/assem/convert.h"
#include "x86/flow/flow.h"
#include "x86/phases.h"

static const AssemFragment *allocated(BackEnd *back_end, Arena *lasting,
                                      const AssemFragment *fragment)
{
    if (fragment->head.kind != FRAGMENT_PROCEDURE)
        return fragment;
    Code code = begin_code(back_end, lasting, &fragment->head);
    import_code(&code, fragment);
    order_blocks(&code);
    find_loops(&code);
    allocate_phase(&code);
    return export_code(&code, &fragment->head);
}

int main(int argc, char **argv)
{
    const Tool tool = {
        .name = "sdt-allocate",
        .summary = "Allocate registers: read an assem document and write allocated.",
        .example = "sdtc --emit=assem queens.tig | sdt-allocate | sdt-show",
    };
    Document *document = document_open(cli_parse(&tool, argc, argv).file, ONLY(STAGE_ASSEM));
    AssemStream stream = assem_stream_open(document);
    BackEnd back_end = {stream.machine->kind};
    Out out = out_stdout();
    DocumentWriter writer = assem_begin(&out, STAGE_ALLOCATED, &document->header, back_end.target);
    for (const AssemFragment *fragment = NULL;
         (fragment = assem_stream_next(&stream, &back_end.arena)); end_fragment(&back_end))
        document_write_item(&writer, &assem_fragment_family,
                            allocated(&back_end, &document->arena, fragment));
    document_end_list(&writer);
    document_end(&writer);
    out_close(&out);
    close_back_end(&back_end);
    document_close(document);
    return STATUS_OK;
}
