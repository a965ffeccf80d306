/* The twin of allocation.tig. */
#include <stdio.h>
#include <stdlib.h>

struct tree {
    struct tree *left, *right;
};

static struct tree *build(int depth)
{
    struct tree *t = malloc(sizeof *t);
    t->left = depth ? build(depth - 1) : NULL;
    t->right = depth ? build(depth - 1) : NULL;
    return t;
}

static int count(const struct tree *t)
{
    return t ? 1 + count(t->left) + count(t->right) : 0;
}

static void release(struct tree *t)
{
    if (t) {
        release(t->left);
        release(t->right);
        free(t);
    }
}

int main(void)
{
    int n;
    if (scanf("%d", &n) != 1)
        return 1;
    struct tree *kept = build(17);
    int total = 0;
    for (int i = 0; i < n; i++) {
        struct tree *t = build(14);
        total += count(t);
        release(t);
    }
    printf("%d\n", total + count(kept));
}
