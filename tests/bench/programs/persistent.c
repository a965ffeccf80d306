/* The twin of persistent.tig. */
#include "twin.h"

typedef struct tree {
    int key, priority, size;
    struct tree *left, *right;
} Tree;

typedef struct {
    Tree *below, *above;
} Halves;

static int count(const Tree *t)
{
    return t ? t->size : 0;
}

static Tree *make(int key, int priority, Tree *left, Tree *right)
{
    Tree *t = allocate(sizeof *t);
    *t = (Tree){key, priority, count(left) + count(right) + 1, left, right};
    return t;
}

static Tree *with(const Tree *t, Tree *left, Tree *right)
{
    return make(t->key, t->priority, left, right);
}

static int contains(const Tree *t, int key)
{
    while (t && t->key != key)
        t = key < t->key ? t->left : t->right;
    return t != NULL;
}

static Halves split(Tree *t, int key)
{
    if (!t)
        return (Halves){NULL, NULL};
    Halves h = split(t->key < key ? t->right : t->left, key);
    if (t->key < key)
        h.below = with(t, t->left, h.below);
    else
        h.above = with(t, h.above, t->right);
    return h;
}

static Tree *join(Tree *a, Tree *b)
{
    if (!a || !b)
        return a ? a : b;
    if (a->priority > b->priority)
        return with(a, a->left, join(a->right, b));
    return with(b, join(a, b->left), b->right);
}

static Tree *insert(Tree *t, int key, int priority)
{
    if (!t || priority > t->priority) {
        Halves h = split(t, key);
        return make(key, priority, h.below, h.above);
    }
    if (key < t->key)
        return with(t, insert(t->left, key, priority), t->right);
    return with(t, t->left, insert(t->right, key, priority));
}

static Tree *without(Tree *t, int key)
{
    if (key == t->key)
        return join(t->left, t->right);
    if (key < t->key)
        return with(t, without(t->left, key), t->right);
    return with(t, t->left, without(t->right, key));
}

static int rank(const Tree *t, int key)
{
    if (!t)
        return 0;
    return key <= t->key ? rank(t->left, key) : count(t->left) + 1 + rank(t->right, key);
}

static int kth(const Tree *t, int k)
{
    int before = count(t->left);
    if (k == before)
        return t->key;
    return k < before ? kth(t->left, k) : kth(t->right, k - before - 1);
}

static int depth(const Tree *t)
{
    return t ? 1 + max(depth(t->left), depth(t->right)) : 0;
}

int main(void)
{
    int n = readint(), check = 0;
    Tree **versions = calloc(n + 1, sizeof *versions);
    for (int version = 1; version <= n; version++) {
        Tree *t = versions[version - 1];
        int key = random_below(100003);
        versions[version] =
            contains(t, key) ? without(t, key) : insert(t, key, random_below(700001));
        if (version % 8 == 0) {
            t = versions[random_below(version) + 1];
            check = mix(check, rank(t, random_below(100003)));
            if (t)
                check = mix(check, kth(t, count(t) / 2));
        }
    }
    show(count(versions[n]));
    show(depth(versions[n]));
    show(check);
}
