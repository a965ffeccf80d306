/* The test that lets compiled loops use vectors. The processor must have the instructions, and the
 * system must save the wider registers. The first processors with AVX-512 slow down when it is
 * used; they are told from later ones by lacking VBMI2. */
#include "runtime/process.h"

#include <cpuid.h>

enum { AVX_STATE = 0x06, AVX512_STATE = 0xE6, EXTENDED_FEATURES = 7 };

typedef struct {
    unsigned a, b, c, d;
} Answer;

Word sdt_vector_lanes;

static Answer ask(unsigned question)
{
    Answer answer = {0};
    __cpuid_count(question, 0, answer.a, answer.b, answer.c, answer.d);
    return answer;
}

static bool has_all(unsigned bits, unsigned wanted)
{
    return (bits & wanted) == wanted;
}

void sdt_test_processor(void)
{
    if (!has_all(ask(1).c, bit_OSXSAVE | bit_AVX) || ask(0).a < EXTENDED_FEATURES)
        return;
    unsigned saved = 0;
    __asm__("xgetbv" : "=a"(saved) : "c"(0) : "edx");
    Answer features = ask(EXTENDED_FEATURES);
    if (has_all(saved, AVX_STATE) && has_all(features.b, bit_AVX2))
        sdt_vector_lanes = 8;
    if (has_all(saved, AVX512_STATE) && has_all(features.b, bit_AVX512F | bit_AVX512DQ) &&
        has_all(features.c, bit_AVX512VBMI2))
        sdt_vector_lanes = 16;
}
