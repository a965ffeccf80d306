/* Arrays that may meet in one variable, parameter, field or cell are of one family. Arrays of
 * different families are never the same, whatever their types. This is Steensgaard's analysis. */
#ifndef SDT_OPT_FAMILIES_H
#define SDT_OPT_FAMILIES_H

#include "ssa/calls.h"

typedef struct ArrayFamily ArrayFamily;

struct ArrayFamily {
    ArrayFamily *merged;     /* into this one, which stands for it */
    ArrayFamily *cells;      /* of what its arrays hold */
    struct Lineage *lineage; /* for the client */
};

typedef struct {
    Program *program;
    ArrayFamily *strangers; /* what is made or used out of sight, and whatever is not an array */
    ArrayFamily **by_region;
    int stamp;
} Families;

/* False if some memory could be reached without its region being known. */
bool find_families(Families *all, Program *program, FunctionList functions);

/* NULL for a stranger. Valid until the notes of values are next used. */
ArrayFamily *family_of(Families *all, Value *array);

#endif
