/* The twin of knapsack.tig. */
#include "twin.h"

enum { CAPACITY = 20011 };
static int best[CAPACITY + 1];

static void offer(int weight, int value)
{
    for (int w = CAPACITY; w >= weight; w--)
        best[w] = max(best[w], best[w - weight] + value);
}

int main(void)
{
    for (int n = readint(); n > 0; n--) {
        int weight = random_below(900) + 3;
        offer(weight, random_below(5000));
    }
    show(mix_ints(0, best, CAPACITY + 1));
}
