/* The twin of allocation.tig. */
#include "twin.h"

struct tree {
    struct tree *left, *right;
};

static struct tree *build(int depth)
{
    struct tree *t = allocate(sizeof *t);
    t->left = depth ? build(depth - 1) : NULL;
    t->right = depth ? build(depth - 1) : NULL;
    return t;
}

static int count(const struct tree *t)
{
    return t ? 1 + count(t->left) + count(t->right) : 0;
}

int main(void)
{
    int n = readint();
    struct tree *kept = build(17);
    int total = 0;
    for (int i = 0; i < n; i++) {
        size_t mark = pool_used;
        total += count(build(14));
        pool_used = mark;
    }
    show(total + count(kept));
}
