/* The twin of pancakes.tig. */
#include "twin.h"

struct survey {
    int n, most, total;
    int *order, *pile;
};

static void exchange(int *v, int i, int j)
{
    int t = v[i];
    v[i] = v[j];
    v[j] = t;
}

static void flip(int *pile, int last)
{
    for (int i = 0, j = last; i < j; i++, j--)
        exchange(pile, i, j);
}

static void measure(struct survey *s)
{
    int flips = 0;
    memcpy(s->pile, s->order, s->n * sizeof *s->pile);
    for (; s->pile[0] != 0; flips++)
        flip(s->pile, s->pile[0]);
    s->total += flips;
    if (flips > s->most)
        s->most = flips;
}

static void permute(struct survey *s, int k)
{
    if (k == s->n) {
        measure(s);
        return;
    }
    for (int i = k; i < s->n; i++) {
        exchange(s->order, k, i);
        permute(s, k + 1);
        exchange(s->order, k, i);
    }
}

int main(void)
{
    int n = readint();
    struct survey s = {n, 0, 0, malloc(n * sizeof(int)), malloc(n * sizeof(int))};
    for (int i = 0; i < n; i++)
        s.order[i] = i;
    permute(&s, 0);
    printf("%d %d\n", s.most, s.total);
}
