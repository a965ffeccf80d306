/* Reads assem and allocated documents a fragment at a time, verifying as it goes, and writes them.
 */
#ifndef SDT_ASSEM_STREAM_H
#define SDT_ASSEM_STREAM_H

#include "assem/assem.h"
#include "ir/linkage.h"

typedef struct {
    Linkage linkage;
    const AssemMachine *machine;
    int count; /* of the fragments read */
} AssemStream;

AssemStream assem_stream_open(Document *document);

/* The next fragment, allocated in `arena`; NULL after the last. Any fault ends the tool. */
AssemFragment *assem_stream_next(AssemStream *stream, Arena *arena);

/* Writes all that comes before the first fragment. */
DocumentWriter assem_begin(Out *out, Stage stage, const Header *header, int machine);

#endif
