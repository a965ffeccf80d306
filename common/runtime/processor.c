/* The test that lets compiled loops use AVX2. The processor must have the instructions, and the
 * system must save the wider registers. */
#include "runtime/process.h"

#include <cpuid.h>

enum { SSE_AND_AVX_STATE = 6, EXTENDED_FEATURES = 7 };

Word sdt_has_avx2;

void sdt_test_processor(void)
{
    unsigned a = 0;
    unsigned b = 0;
    unsigned c = 0;
    unsigned d = 0;
    __cpuid(0, a, b, c, d);
    if (a < EXTENDED_FEATURES)
        return;
    __cpuid(1, a, b, c, d);
    if (!(c & bit_OSXSAVE) || !(c & bit_AVX))
        return;
    __asm__("xgetbv" : "=a"(a), "=d"(d) : "c"(0));
    if ((a & SSE_AND_AVX_STATE) != SSE_AND_AVX_STATE)
        return;
    __cpuid_count(EXTENDED_FEATURES, 0, a, b, c, d);
    sdt_has_avx2 = (b & bit_AVX2) != 0;
}
