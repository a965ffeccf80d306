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
        Arena scratch = {0};
        verify_fragment(&stream->linkage, &scratch, fragment, stream->count++);
        arena_free(&scratch);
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
