/* The ways in which a run ends. Each flushes the program's output first, and returns from
 * machine_run. Those that blame an instruction blame machine->at. */
#ifndef SDT_RUN_STOP_H
#define SDT_RUN_STOP_H

#include "machine.h"

#define STOPS _Noreturn __attribute__((cold)) void

STOPS stop_with_status(Machine *machine, int status);

/* Run-time errors, with and without a position: the program's own doing, and status 120. */
STOPS stop_on_error(Machine *machine, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
STOPS stop_at(Machine *machine, Pos pos, const char *message);
STOPS stop_without_position(Machine *machine, const char *message);
STOPS stop_on_step_limit(Machine *machine);
STOPS stop_on_long_output(Machine *machine); /* for a transcript: as if out of steps */

/* Faults: what no right pass writes, and status 2. The text goes on from the procedure's name. */
STOPS stop_on_fault(Machine *machine, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
STOPS stop_on_access(Machine *machine, const char *verb, Word address);
STOPS stop_on_register(Machine *machine, int number, Register content);

/* A word as a message shows it: a label, an address or a number. Valid until the next call. */
const char *describe_word(Machine *machine, Word word);

#endif
