/* The twin of queens.tig. */
#include "twin.h"

static int size, solutions;
static int *column, *rising, *falling;

static void place(int row)
{
    if (row == size) {
        solutions++;
        return;
    }
    for (int c = 0; c < size; c++)
        if (!column[c] && !rising[row + c] && !falling[row - c + size - 1]) {
            column[c] = rising[row + c] = falling[row - c + size - 1] = 1;
            place(row + 1);
            column[c] = rising[row + c] = falling[row - c + size - 1] = 0;
        }
}

int main(void)
{
    int n = readint();
    size = n;
    column = calloc(n, sizeof *column);
    rising = calloc(2 * n - 1, sizeof *rising);
    falling = calloc(2 * n - 1, sizeof *falling);
    place(0);
    show(solutions);
}
