/* The twin of reductions.tig. */
#include "twin.h"

static int range(const int *a, int n)
{
    int low = a[0], high = a[0];
    for (int i = 1; i < n; i++) {
        low = min(low, a[i]);
        high = max(high, a[i]);
    }
    return high - low;
}

static unsigned sum(const int *a, int n)
{
    unsigned total = 0;
    for (int i = 0; i < n; i++)
        total += a[i];
    return total;
}

static unsigned dot(const int *a, const int *b, int n)
{
    unsigned total = 0;
    for (int i = 0; i < n; i++)
        total += (unsigned)a[i] * b[i];
    return total;
}

static int count_between(const int *a, int n, int low, int high)
{
    int count = 0;
    for (int i = 0; i < n; i++)
        count += a[i] >= low && a[i] < high;
    return count;
}

int main(void)
{
    int rounds = readint(), n = 10007, check = 0;
    int *a = random_ints(n, 30000), *b = random_ints(n, 30000);
    for (int round = 1; round <= rounds; round++) {
        a[random_below(n)] = round;
        check = mix(check, range(a, n) + sum(a, n));
        check = mix(check, dot(a, b, n));
        check = mix(check, count_between(b, n, random_below(10000), 20000));
    }
    show(check);
}
