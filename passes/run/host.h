/* The routines of ir/routines.h, carried out by the interpreter itself for every stage. */
#ifndef SDT_RUN_HOST_H
#define SDT_RUN_HOST_H

#include "machine.h"

/* Makes the strings that routines give without allocating. */
void host_prepare(Machine *machine);

Word host_call(Machine *machine, RoutineId id, const Word *arguments);

#endif
