/* The twin of edit_distance.tig. */
#include "twin.h"

static int *sequence(int n)
{
    int *s = malloc(n * sizeof *s);
    for (int i = 0; i < n; i++)
        s[i] = random_below(4);
    return s;
}

static int distance(const int *a, const int *b, int n)
{
    int *previous = calloc(n + 1, sizeof *previous);
    int *current = calloc(n + 1, sizeof *current);
    for (int j = 0; j <= n; j++)
        previous[j] = j;
    for (int i = 1; i <= n; i++) {
        current[0] = i;
        for (int j = 1; j <= n; j++) {
            int cost = a[i - 1] == b[j - 1] ? 0 : 1;
            current[j] = min(min(previous[j], current[j - 1]) + 1, previous[j - 1] + cost);
        }
        int *t = previous;
        previous = current;
        current = t;
    }
    return previous[n];
}

int main(void)
{
    int n = readint();
    int *a = sequence(n);
    int *b = sequence(n);
    show(distance(a, b, n));
}
