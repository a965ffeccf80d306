/* The twin of quicksort.tig. */
#include "twin.h"

static void swap(int *a, int i, int j)
{
    int t = a[i];
    a[i] = a[j];
    a[j] = t;
}

static void sort(int *a, int low, int high)
{
    if (low >= high)
        return;
    int pivot = a[(low + high) / 2], i = low, j = high;
    while (i <= j) {
        while (a[i] < pivot)
            i++;
        while (a[j] > pivot)
            j--;
        if (i <= j)
            swap(a, i++, j--);
    }
    sort(a, low, j);
    sort(a, i, high);
}

int main(void)
{
    int n = readint();
    int *a = malloc(n * sizeof *a);
    for (int i = 0; i < n; i++)
        a[i] = random_below(500000);
    sort(a, 0, n - 1);
    int check = 0;
    for (int i = 0; i < n; i++)
        check = (check * 31 + a[i]) % 1000003;
    show(check);
}
