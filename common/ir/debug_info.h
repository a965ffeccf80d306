/* The optional `debug` of a procedure or global: the source's variables that it holds, for a
 * debugger. It names no temporary or label, and gives scopes by position in the source, so it stays
 * true under any pass that keeps positions and frames. A pass may always drop it. */
#ifndef SDT_IR_DEBUG_INFO_H
#define SDT_IR_DEBUG_INFO_H

#include "ast/type.h"

enum { SCOPE_NUMBERS = 4 };

/* Its address is found from FP, or in a global from the label: for each of `links`, add that and
 * load the word there; then add `offset`. */
typedef struct {
    int kind;
    Pos pos;
    const Name *name;
    TypeId type;
    int32_t offset;
    IntList links;
    int32_t parameter; /* which of `params`, from 1, brings it or its first link; 0 for none */
    IntList scope;     /* line and column of the first and last positions; empty for everywhere */
} DebugVariable;

typedef struct {
    int kind;
    Pos pos;
    VEC(DebugVariable *) variables; /* one comes after those whose scopes hold its own */
    TypeList types;                 /* only those that the variables need */
} DebugInfo;

extern const Family debug_info_family;

static inline bool pos_precedes(Pos a, Pos b)
{
    return a.line != b.line ? a.line < b.line : a.column < b.column;
}

#endif
