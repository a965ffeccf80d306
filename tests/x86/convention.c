/* The C side of convention.i9. Build it with -O0, so that every function has a frame pointer. */
#include <stdint.h>
#include <stdio.h>

int reversed(int a, int b, int c, int d, int e, int f, int g, int h, int i);
int crowded(int n);
int descend(int n);
int cell(int i);

/* In watch.S: function(argument), or -1 if a register that it must preserve has changed. */
int watch(int (*function)(int), int argument);

/* Called from Iota9. */
int misalignment(void);
int weigh(int a, int b, int c, int d, int e, int f, int g, int h, int i);

int misalignment(void)
{
    uintptr_t before_call = (uintptr_t)__builtin_frame_address(0) + 2 * sizeof(void *);
    return (int)(before_call % 16) * 1000000;
}

int weigh(int a, int b, int c, int d, int e, int f, int g, int h, int i)
{
    int digits[] = {a, b, c, d, e, f, g, h, i};
    int number = 0;
    for (int k = 0; k < 9; k++)
        number = 10 * number + digits[k];
    return number;
}

int main(void)
{
    printf("%d\n", reversed(1, 2, 3, 4, 5, 6, 7, 8, 9));
    printf("%d\n", watch(crowded, 10));
    printf("%d %d\n", watch(descend, 0), watch(descend, 10));
    printf("%d\n", watch(cell, 2));
    return 0;
}
