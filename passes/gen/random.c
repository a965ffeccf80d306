#include "random.h"

uint64_t random_bits(Random *random)
{
    uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

int random_between(Random *random, int low, int high)
{
    uint64_t count = (uint64_t)((int64_t)high - low) + 1;
    return (int)(low + (int64_t)(random_bits(random) % count));
}
