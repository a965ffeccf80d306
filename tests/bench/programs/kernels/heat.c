/* The twin of heat.tig. */
#include "twin.h"

enum { HEIGHT = 203, WIDTH = 301 };

static void step(int **old, int **new)
{
    for (int i = 1; i < HEIGHT - 1; i++)
        for (int j = 1; j < WIDTH - 1; j++)
            new[i][j] =
                (old[i][j] + old[i - 1][j] + old[i + 1][j] + old[i][j - 1] + old[i][j + 1]) / 5;
}

int main(void)
{
    int n = readint(), check = 0;
    int **a = random_grid(HEIGHT, WIDTH, 100000), **b = random_grid(HEIGHT, WIDTH, 100000);
    for (int round = 0; round < n; round++) {
        step(a, b);
        step(b, a);
    }
    for (int i = 0; i < HEIGHT; i++)
        check = mix_ints(check, a[i], WIDTH);
    show(check);
}
