/* Checks what the fragments of one document say about each other: every label is defined once,
 * every name that is used exists, and every call has the right number of arguments. A use may
 * come before its definition, so some faults are known only at the end. */
#ifndef SDT_IR_LINKAGE_H
#define SDT_IR_LINKAGE_H

#include "base/map.h"
#include "doc/document.h"

enum { NOT_CALLABLE = -1, NOT_CALLED = -1 };

typedef struct {
    const Name *label;
    int arguments; /* or NOT_CALLED */
    const char *path;
} Use;

typedef struct {
    Document *document;
    Map arities; /* of each label defined so far, or NOT_CALLABLE */
    VEC(Use) pending;
} Linkage;

/* `fragment` is the index of the definition in the document. */
void linkage_define(Linkage *linkage, const Name *label, int arity, int fragment);

/* Whether the use is already known to be right. If not, pass it to linkage_defer with its path. */
bool linkage_accepts(const Linkage *linkage, const Name *label, int arguments);
void linkage_defer(Linkage *linkage, Use use);

void linkage_finish(Linkage *linkage);

#endif
