/* The twin of avl.tig. */
#include "twin.h"

struct tree {
    int key, height;
    struct tree *left, *right;
};

static int height(const struct tree *t)
{
    return t ? t->height : 0;
}

static struct tree *update(struct tree *t)
{
    int left = height(t->left), right = height(t->right);
    t->height = (left > right ? left : right) + 1;
    return t;
}

static int lean(const struct tree *t)
{
    return height(t->left) - height(t->right);
}

static struct tree *rotate_right(struct tree *t)
{
    struct tree *top = t->left;
    t->left = top->right;
    top->right = update(t);
    return update(top);
}

static struct tree *rotate_left(struct tree *t)
{
    struct tree *top = t->right;
    t->right = top->left;
    top->left = update(t);
    return update(top);
}

static struct tree *balance(struct tree *t)
{
    if (lean(t) > 1) {
        if (lean(t->left) < 0)
            t->left = rotate_left(t->left);
        return rotate_right(t);
    }
    if (lean(t) < -1) {
        if (lean(t->right) > 0)
            t->right = rotate_right(t->right);
        return rotate_left(t);
    }
    return update(t);
}

static struct tree *insert(struct tree *t, int key)
{
    if (!t) {
        t = allocate(sizeof *t);
        *t = (struct tree){key, 1, NULL, NULL};
        return t;
    }
    if (key < t->key)
        t->left = insert(t->left, key);
    else if (key > t->key)
        t->right = insert(t->right, key);
    return balance(t);
}

static int contains(const struct tree *t, int key)
{
    while (t && key != t->key)
        t = key < t->key ? t->left : t->right;
    return t != NULL;
}

int main(void)
{
    int n = readint();
    struct tree *root = NULL;
    int found = 0;
    for (int i = 0; i < n; i++) {
        root = insert(root, random_below(30000) * 2);
        found += contains(root, random_below(60000));
    }
    printf("%d %d\n", height(root), found);
}
