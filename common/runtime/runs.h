/* What compiled code may know of the allocator. sdt_runs[n] is a run of free, zeroed cells of n
 * words, each for a record of n - 1 fields and then the word that says which of them are ints.
 *
 * A program declares the array as a common symbol. With a runtime that does not define it, it stays
 * zero: every run is empty, and the program calls sdt_new_record as any other does. */
#ifndef SDT_RUNTIME_RUNS_H
#define SDT_RUNTIME_RUNS_H

#include <stdint.h>

#define RUNS_SYMBOL "sdt_runs"

typedef struct {
    uint32_t start, end;
} Run;

/* The runs after the first MAX_RUN_WORDS + 1 are the allocator's own. */
enum { MAX_RUN_WORDS = 32, RUNS_BYTES = 178 * sizeof(Run) };

#endif
