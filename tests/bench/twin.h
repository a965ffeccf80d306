/* What the twins share: the functions of prelude.tig, and a pool in place of the collector. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static inline int readint(void)
{
    int n;
    if (scanf("%d", &n) != 1)
        exit(1);
    return n;
}

static inline void show(int n)
{
    printf("%d\n", n);
}

static inline int min(int a, int b)
{
    return a < b ? a : b;
}

static inline int max(int a, int b)
{
    return a > b ? a : b;
}

static inline int mix(unsigned check, int n)
{
    return check * 31 + n;
}

static int seed = 1;

static inline int random_below(int limit)
{
    seed = (seed * 1601 + 1) % 1000003;
    return seed % limit;
}

static inline int *random_ints(int n, int limit)
{
    int *a = malloc(n * sizeof *a);
    for (int i = 0; i < n; i++)
        a[i] = random_below(limit);
    return a;
}

static inline int **random_grid(int height, int width, int limit)
{
    int **g = malloc(height * sizeof *g);
    for (int i = 0; i < height; i++)
        g[i] = random_ints(width, limit);
    return g;
}

static inline int mix_ints(int check, const int *a, int n)
{
    for (int i = 0; i < n; i++)
        check = mix(check, a[i]);
    return check;
}

/* Setting pool_used back to an earlier value frees all that was allocated since. */
static void *pool[1 << 26];
static size_t pool_used;

static inline void *allocate(size_t bytes)
{
    void *object = &pool[pool_used];
    pool_used += (bytes + sizeof *pool - 1) / sizeof *pool;
    return object;
}
