/* The loop vectoriser. Ahead of a marked innermost loop it puts code that does most of the
 * rounds eight at a time, with AVX2, or sixteen, with AVX-512. The loop itself stays as it is and
 * does the rest, so it is always the scalar code that ends the loop, or fails in it:
 *
 *     describe a round, and see if it qualifies        follow.c, classify.c
 *     count the rounds that are safe to do together    guards.c
 *     do them, in ever narrower vectors                stages.c, lanes.c
 *     go on to the scalar loop                         vectorise.c
 *
 * Vector registers live only within that code, which makes no call. They are chosen here, and the
 * register allocator never sees them. */
#ifndef SDT_X86_VECTOR_VECTORISE_H
#define SDT_X86_VECTOR_VECTORISE_H

#include "x86/code.h"

/* What the processor may be assumed to have. CPU_ANY leaves that to a test as the program starts.
 */
typedef enum { CPU_ANY, CPU_BASELINE, CPU_AVX2, CPU_AVX512, CPU_NATIVE } Cpu;

extern const char *const cpu_names[]; /* ended by NULL */

Cpu cpu_here(void); /* what CPU_NATIVE stands for */

/* Needs simplify_flow before, and after if it returns true. */
bool vectorise_loops(Code *code, Cpu cpu);

/* The data that vector code refers to. The runtime fills in the first two, and if there is none
 * that does, they stay zero and the scalar loops run. */
#define VECTOR_LANES "sdt_vector_lanes" /* 0, 8 or 16 */
#define SOLID_HEAP "sdt_solid_heap"     /* start and size: all of it can be read and written */
#define SOLID_ARRAYS ".Larrays"         /* the same, for the file's large globals */
#define LANE_NUMBERS ".Llanes"          /* 0 to 15, then 15 to 0 */

#endif
