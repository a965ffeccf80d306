/* Carriers take a value from where it is made to where it is used: phis, parameters, the results of
 * procedures, frame slots, and the cells of a family of arrays. They are numbered here, so that a
 * step can keep a table of what each one may hold. The call graph must have been built. */
#ifndef SDT_OPT_CARRIERS_H
#define SDT_OPT_CARRIERS_H

#include "ssa/calls.h"

/* Stands for all that is not a carrier, or could be written or read out of sight. */
enum { NO_CARRIER };

typedef struct {
    Program *program;
    Map numbers; /* of phis, parameters and procedures */
    int count;
    bool slots_known; /* every access that might reach a slot says which */
} Carriers;

Carriers find_carriers(Program *program, FunctionList functions);

/* The carrier that a value comes out of. */
int carrier_of(const Carriers *carriers, const Value *value);

/* The carrier that an instruction of this function puts one of its arguments into. */
int carrier_fed(const Carriers *carriers, const Function *function, const Value *user, int index);

#endif
