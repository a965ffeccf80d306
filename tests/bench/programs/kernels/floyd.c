/* The twin of floyd.tig. */
#include "twin.h"

static void shorten(int **d, int n)
{
    for (int k = 0; k < n; k++)
        for (int i = 0; i < n; i++) {
            int to_k = d[i][k];
            for (int j = 0; j < n; j++)
                d[i][j] = min(d[i][j], to_k + d[k][j]);
        }
}

int main(void)
{
    int rounds = readint(), n = 397, check = 0;
    int **d = random_grid(n, n, 1);
    for (int round = 0; round < rounds; round++) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++)
                d[i][j] = 1000000;
            for (int edge = 0; edge < 8; edge++) {
                int j = random_below(n);
                d[i][j] = random_below(1000) + 1;
            }
            d[i][i] = 0;
        }
        shorten(d, n);
        for (int i = 0; i < n; i++)
            check = mix_ints(check, d[i], n);
    }
    show(check);
}
