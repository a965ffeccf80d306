/* The twin of subsets.tig. */
#include "twin.h"

enum { LIMIT = 7777, PRIME = 1000000007 };

int main(void)
{
    int *ways = calloc(LIMIT + 1, sizeof *ways), *next = calloc(LIMIT + 1, sizeof *next);
    ways[0] = 1;
    for (int n = readint(); n > 0; n--) {
        int w = random_below(500) + 1, *old = ways;
        for (int j = 0; j <= LIMIT; j++) {
            int sum = j >= w ? ways[j] + ways[j - w] : ways[j];
            next[j] = sum >= PRIME ? sum - PRIME : sum;
        }
        ways = next;
        next = old;
    }
    show(mix_ints(0, ways, LIMIT + 1));
}
