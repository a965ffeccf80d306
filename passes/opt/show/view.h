/* --ssa and --changes: watches the steps as they run, and prints what it saw once they are over. */
#ifndef SDT_OPT_SHOW_VIEW_H
#define SDT_OPT_SHOW_VIEW_H

#include "steps.h"

/* As given on the command line; NULL if absent. A step is "", "start", NAME or NAME:N. */
typedef struct {
    const char *ssa, *changes, *function;
    bool dot;
} ViewRequest;

typedef struct View View;

/* NULL if nothing is asked for. Otherwise the view becomes the watcher of `steps`. */
View *view_open(Arena *arena, ViewRequest request, StepList *steps);

/* Tells of each fragment as it is read, whether or not it went into SSA. */
void view_fragment(View *view, const Fragment *fragment);
void view_close(View *view, Out *out);

#endif
