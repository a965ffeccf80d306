/* What --trace and --profile write to stderr. */
#ifndef SDT_RUN_WATCH_H
#define SDT_RUN_WATCH_H

#include "machine.h"

/* Carries out the DO_TRACE at machine->at. */
void trace(Machine *machine, const Register *registers);

/* After the run: a line for each procedure and node kind that was executed, then the total. */
void write_profile(const Machine *machine);

#endif
