/* The twin of sieve.tig. */
#include "twin.h"

static int primes(int n)
{
    int *composite = calloc(n + 1, sizeof *composite);
    int count = 0;
    for (int i = 2; i <= n; i++)
        if (!composite[i]) {
            count++;
            for (int multiple = i + i; multiple <= n; multiple += i)
                composite[multiple] = 1;
        }
    free(composite);
    return count;
}

int main(void)
{
    int n = readint();
    int total = 0;
    for (int round = 0; round < 50; round++)
        total += primes(n + round);
    show(total);
}
