#include "ir/stream.h"

#include "ir/verify.h"

struct IrStream {
    Linkage linkage;
    int count;
};

IrStream *ir_stream_open(Document *document)
{
    IrStream *stream = NEW(&document->arena, IrStream);
    stream->linkage.document = document;
    return stream;
}

/* After a fault, the rest of the document is read only to report the other faults. */
Fragment *ir_stream_next(IrStream *stream, Arena *arena)
{
    Document *document = stream->linkage.document;
    Fragment *fragment = NULL;
    while ((fragment = document_next_fragment(document, arena, &fragment_family))) {
        verify_fragment(&stream->linkage, fragment, stream->count++);
        if (document->faults == 0)
            return fragment;
    }
    linkage_finish(&stream->linkage);
    document_stop_on_faults(document);
    return NULL;
}

FragmentList ir_read_all(Document *document, Arena *arena)
{
    FragmentList fragments = {0};
    IrStream *stream = ir_stream_open(document);
    for (Fragment *fragment = NULL; (fragment = ir_stream_next(stream, arena));)
        PUSH(arena, &fragments, fragment);
    document_drop_text(document);
    return fragments;
}

void ir_filter(Document *document, Stage result, const Family *family, FragmentRewriter *rewrite)
{
    IrStream *stream = ir_stream_open(document);
    Arena arena = {0};
    Out out = out_stdout();
    DocumentWriter writer = document_begin(&out, result, &document->header);
    document_begin_list(&writer, "fragments");
    for (Fragment *fragment = NULL; (fragment = ir_stream_next(stream, &arena));
         arena_reset(&arena))
        document_write_item(&writer, family, rewrite(&arena, fragment));
    document_end_list(&writer);
    document_end(&writer);
    out_close(&out);
    arena_free(&arena);
}
