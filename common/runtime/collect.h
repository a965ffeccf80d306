/* The garbage collector, as the allocator sees it. */
#ifndef SDT_RUNTIME_COLLECT_H
#define SDT_RUNTIME_COLLECT_H

#include "runtime/memory.h"

void sdt_collect(void);

/* Collects if `bytes` more would overrun the allowance, and says whether it did. */
bool sdt_collect_if_due(Word bytes);
void sdt_note_allocated(Word bytes);

/* The N of SDT_GC_STRESS=N, or 0. While it is set, each allocation must report itself. */
Word sdt_stress_interval(void);
void sdt_collect_if_stressed(void);

#endif
