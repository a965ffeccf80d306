/* One node in a few words, without its children: "call f", "BINOP PLUS", "name x #3: int". */
#ifndef SDT_SHOW_CAPTION_H
#define SDT_SHOW_CAPTION_H

#include "ast/ast.h"

typedef struct {
    Stage stage;
    TypeList types; /* for typed */
} Captions;

void write_caption(Out *out, const Captions *captions, const Family *family, const void *node);

/* The key that tells a child from its siblings; NULL where its order says enough. */
const char *role_of(const Shape *shape, const Field *field);

#endif
