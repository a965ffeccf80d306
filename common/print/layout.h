/* Text that is broken into lines once all of it is known, after Oppen's pretty printer.
 *
 * The caller marks the gaps where a line may end, and brackets them in groups. A group that fits
 * on the rest of its line stays there; in any other, the gaps become line ends. A zeroed Layout is
 * empty and ready. */
#ifndef SDT_PRINT_LAYOUT_H
#define SDT_PRINT_LAYOUT_H

#include "base/out.h"
#include "base/vec.h"

typedef enum {
    GAP_SPACE,   /* a space, or a line end if the group does not fit */
    GAP_NOTHING, /* the same without the space */
    GAP_FILL,    /* a space, or a line end if the text up to the next gap does not fit */
    GAP_LINE,    /* always a line end, so no group around it fits */
} Gap;

typedef struct Mark Mark;

typedef struct {
    Out text; /* without gaps */
    Arena arena;
    VEC(Mark) marks;
} Layout;

void layout_gap(Layout *layout, Gap gap);
void layout_begin_group(Layout *layout);
void layout_end_group(Layout *layout);

/* Lines that start between these two are indented one step more. */
void layout_indent(Layout *layout);
void layout_outdent(Layout *layout);

/* Writes the lines, and frees the layout. */
void layout_finish(Layout *layout, Out *out);

#endif
