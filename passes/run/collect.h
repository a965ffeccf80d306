/* Allocation for the running program, with a conservative mark-and-sweep collector behind it. */
#ifndef SDT_RUN_COLLECT_H
#define SDT_RUN_COLLECT_H

#include "machine.h"

/* A zeroed object. Exhausted memory is a run-time error. */
Word allocate(Machine *machine, ObjectKind kind, Word length);

#endif
