/* The twin of matrix.tig. */
#include "twin.h"

static int **make(int n, int step)
{
    int **m = malloc(n * sizeof *m);
    for (int i = 0; i < n; i++) {
        m[i] = malloc(n * sizeof **m);
        for (int j = 0; j < n; j++)
            m[i][j] = (i + 2 * j) * step % 19;
    }
    return m;
}

static void multiply(int n, int **a, int **b, int **c)
{
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            int sum = 0;
            for (int k = 0; k < n; k++)
                sum += a[i][k] * b[k][j];
            c[i][j] = sum;
        }
}

int main(void)
{
    int n = readint();
    int **c = make(n, 0);
    multiply(n, make(n, 3), make(n, 7), c);
    int check = 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            check = (check * 31 + c[i][j]) % 1000003;
    show(check);
}
