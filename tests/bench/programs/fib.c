/* The twin of fib.tig. */
#include "twin.h"

static int fib(int n)
{
    return n < 2 ? n : fib(n - 1) + fib(n - 2);
}

int main(void)
{
    int n = readint();
    show(fib(n));
}
