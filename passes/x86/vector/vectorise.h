/* The loop vectoriser. Ahead of a marked innermost loop it puts AVX2 code that does most of the
 * rounds eight at a time. The loop itself stays as it is and does the rest, so it is always the
 * scalar code that ends the loop, or fails in it:
 *
 *     count the rounds that are safe to do together    guards.c
 *     32 at a time, then 8, then 4                     stages.c, lanes.c
 *     the scalar loop
 *
 * Vector registers live only within that code, which makes no call. They are chosen here, and the
 * register allocator never sees them. */
#ifndef SDT_X86_VECTOR_VECTORISE_H
#define SDT_X86_VECTOR_VECTORISE_H

#include "code.h"

/* What the processor may be assumed to have. CPU_ANY leaves that to a test as the program starts.
 */
typedef enum { CPU_ANY, CPU_BASELINE, CPU_AVX2, CPU_NATIVE } Cpu;

extern const char *const cpu_names[]; /* ended by NULL */

Cpu cpu_here(void); /* what CPU_NATIVE stands for */

/* Needs simplify_flow before, and after if it returns true. */
bool vectorise_loops(Code *code, Cpu cpu);

/* The data that vector code refers to. The runtime fills in the first two, and if there is none
 * that does, they stay zero and the scalar loops run. */
#define HAS_AVX2 "sdt_has_avx2"
#define SOLID_HEAP "sdt_solid_heap" /* start and size: all of it can be read and written */
#define LANE_NUMBERS ".Llanes"      /* 0 to 7, then 7 to 0 */

#endif
