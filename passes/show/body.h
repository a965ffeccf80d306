/* A procedure as the analyses see it, whatever its stage: blocks of instructions that define and
 * use names, each with the text to show for it. */
#ifndef SDT_SHOW_BODY_H
#define SDT_SHOW_BODY_H

#include "assem/liveness.h"

typedef struct {
    Arena *arena;
    const Fragment *head;
    int number;         /* among those shown, to tell their drawings apart */
    NameList registers; /* of the machine, if there is one */
    AssemGraph graph;
    NameList lines; /* by instruction */
} Body;

Body body_of_assem(Arena *arena, const AssemFragment *fragment, NameList registers);
Body body_of_canon(Arena *arena, const Fragment *fragment);

/* Its label; "entry" for the first, and # and its number for any other without one. */
const char *block_name(const Body *body, int block);

bool has_name(NameList names, const Name *name);
void add_name(Arena *arena, NameList *sorted, const Name *name); /* unless it is there */
void print_names(Out *out, const char *before, NameList names);  /* nothing if there are none */

#endif
