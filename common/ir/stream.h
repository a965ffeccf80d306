/* Reads ir and canon documents a fragment at a time, verifying as it goes.
 *
 * A fragment that is handed out is sound in itself. What it says of other fragments (that they
 * exist, and take so many arguments) is known to hold only once the stream has ended. Any fault
 * ends the tool. */
#ifndef SDT_IR_STREAM_H
#define SDT_IR_STREAM_H

#include "doc/document.h"
#include "ir/ir.h"

typedef struct IrStream IrStream;

IrStream *ir_stream_open(Document *document);

/* The next fragment, allocated in `arena`, which the caller may reset between calls; NULL after
 * the last. */
Fragment *ir_stream_next(IrStream *stream, Arena *arena);

FragmentList ir_read_all(Document *document, Arena *arena);

/* The whole of a pass that treats each fragment by itself: reads the document, and writes
 * to stdout a document of stage `result` whose fragments, of `family`, `rewrite` makes. */
typedef void *FragmentRewriter(Arena *arena, Fragment *fragment);
void ir_filter(Document *document, Stage result, const Family *family, FragmentRewriter *rewrite);

#endif
