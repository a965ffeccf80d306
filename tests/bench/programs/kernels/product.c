/* The twin of product.tig. */
#include "twin.h"

static void multiply(int **a, int **b, int **c, int n)
{
    for (int i = 0; i < n; i++) {
        int *row = c[i];
        for (int j = 0; j < n; j++)
            row[j] = 0;
        for (int k = 0; k < n; k++) {
            int factor = a[i][k];
            for (int j = 0; j < n; j++)
                row[j] += factor * b[k][j];
        }
    }
}

int main(void)
{
    int rounds = readint(), n = 250, check = 0;
    int **a = random_grid(n, n, 100), **b = random_grid(n, n, 100), **c = random_grid(n, n, 1);
    for (int round = 1; round <= rounds; round++) {
        a[random_below(n)][0] = round;
        multiply(a, b, c, n);
        check = mix_ints(check, c[random_below(n)], n);
    }
    show(check);
}
