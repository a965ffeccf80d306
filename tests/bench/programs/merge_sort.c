/* The twin of merge_sort.tig. */
#include "twin.h"

enum { LENGTH = 50000 };
static int scratch[LENGTH], first[LENGTH], second[LENGTH];

static void merge(const int *from, int *into, int low, int middle, int high)
{
    int i = low, j = middle, k = low;
    while (i < middle && j < high)
        into[k++] = from[i] <= from[j] ? from[i++] : from[j++];
    while (i < middle)
        into[k++] = from[i++];
    while (j < high)
        into[k++] = from[j++];
}

static void top_down(int *a, int low, int high)
{
    if (high - low <= 1)
        return;
    int middle = (low + high) / 2;
    top_down(a, low, middle);
    top_down(a, middle, high);
    merge(a, scratch, low, middle, high);
    memcpy(a + low, scratch + low, (high - low) * sizeof *a);
}

static void bottom_up(int *a)
{
    int *from = a, *into = scratch;
    for (int width = 1; width < LENGTH; width *= 2) {
        for (int low = 0; low < LENGTH; low += 2 * width)
            merge(from, into, low, min(low + width, LENGTH), min(low + 2 * width, LENGTH));
        int *old = from;
        from = into;
        into = old;
    }
    if (from != a)
        memcpy(a, from, sizeof scratch);
}

static int unique(int *a)
{
    int kept = 1;
    for (int i = 1; i < LENGTH; i++)
        if (a[i] != a[kept - 1])
            a[kept++] = a[i];
    return kept;
}

static int common(const int *a, int m, const int *b, int n)
{
    int i = 0, j = 0, count = 0;
    while (i < m && j < n)
        if (a[i] < b[j])
            i++;
        else if (a[i] > b[j])
            j++;
        else
            count++, i++, j++;
    return count;
}

static int lower_bound(const int *a, int n, int value)
{
    int low = 0, high = n;
    while (low < high) {
        int middle = (low + high) / 2;
        if (a[middle] < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int main(void)
{
    int check = 0;
    for (int rounds = readint(); rounds > 0; rounds--) {
        for (int i = 0; i < LENGTH; i++) {
            first[i] = random_below(200003);
            second[i] = random_below(200003);
        }
        top_down(first, 0, LENGTH);
        bottom_up(second);
        int m = unique(first), n = unique(second);
        check = mix(mix_ints(check, first, m), common(first, m, second, n));
        for (int i = 0; i < 5000; i++)
            check = mix(check, lower_bound(second, n, random_below(200003)));
    }
    show(check);
}
