/* The twin of life.tig. */
#include "twin.h"

static int **make(int n)
{
    int **b = malloc((n + 2) * sizeof *b);
    for (int i = 0; i < n + 2; i++)
        b[i] = calloc(n + 2, sizeof **b);
    return b;
}

static int neighbours(int **b, int y, int x)
{
    int count = 0;
    for (int dy = -1; dy <= 1; dy++)
        for (int dx = -1; dx <= 1; dx++)
            count += b[y + dy][x + dx];
    return count - b[y][x];
}

static void step(int n, int **old, int **new)
{
    for (int y = 1; y <= n; y++)
        for (int x = 1; x <= n; x++) {
            int count = neighbours(old, y, x);
            new[y][x] = count == 3 || (count == 2 && old[y][x] == 1);
        }
}

int main(void)
{
    int n = readint();
    int **even = make(n), **odd = make(n), alive = 0;
    for (int y = 1; y <= n; y++)
        for (int x = 1; x <= n; x++)
            even[y][x] = random_below(11) < 4;
    for (int i = 0; i < 100; i++) {
        step(n, even, odd);
        step(n, odd, even);
    }
    for (int y = 1; y <= n; y++)
        for (int x = 1; x <= n; x++)
            alive += even[y][x];
    show(alive);
}
