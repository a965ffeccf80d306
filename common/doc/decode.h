/* Turns JSON into nodes, as the shape tables describe them, and reports what does not fit. */
#ifndef SDT_DOC_DECODE_H
#define SDT_DOC_DECODE_H

#include "doc/document.h"
#include "doc/path.h"
#include "doc/splitter.h"

typedef struct {
    Document *document;
    Splitter *splitter;
    Arena *arena; /* for the nodes */
} Decoder;

/* Stores the value of `span` in `node`, as `field` says. After a fault the value is incomplete. */
void decode_field(Decoder *decoder, const Field *field, void *node, Span span, const Path *path);

#endif
