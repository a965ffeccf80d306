/* From SSA back to canonical trees. */
#ifndef SDT_OPT_EXPORT_H
#define SDT_OPT_EXPORT_H

#include "ssa/program.h"

/* Names the temporaries and labels of every procedure. */
typedef struct {
    const char *label_prefix; /* with a number after it, never the label of a fragment */
    NameList temps, labels;
} Namer;

Namer namer_for(Program *program);

/* The fragment is in the program's scratch arena. The function cannot be used again. */
Fragment *export_function(Function *function, Namer *namer);

#endif
