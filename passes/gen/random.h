/* Random numbers that depend on the seed alone (SplitMix64), not on the C library. */
#ifndef SDT_GEN_RANDOM_H
#define SDT_GEN_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} Random;

uint64_t random_bits(Random *random);
int random_between(Random *random, int low, int high); /* both ends included */

#endif
