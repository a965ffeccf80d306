/* The twin of division.tig. */
#include "twin.h"

static int gcd(int a, int b)
{
    return b == 0 ? a : gcd(b, a % b);
}

static int digit_sum(int n)
{
    int sum = 0;
    for (; n > 0; n /= 10)
        sum += n % 10;
    return sum;
}

static int power(int base, int exponent)
{
    int result = 1;
    for (; exponent > 0; exponent /= 2) {
        if (exponent % 2 == 1)
            result = result * base % 10007;
        base = base * base % 10007;
    }
    return result;
}

int main(void)
{
    int n = readint();
    int check = 0;
    for (int i = 1; i <= n; i++)
        check = (check + gcd(n, i) + power(i % 10007, digit_sum(i))) % 1000003;
    show(check);
}
