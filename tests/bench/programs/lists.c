/* The twin of lists.tig. */
#include "twin.h"

struct list {
    int value;
    struct list *next;
};

static struct list *merge(struct list *a, struct list *b)
{
    struct list head, *tail = &head;
    while (a && b) {
        if (a->value <= b->value) {
            tail->next = a;
            a = a->next;
        } else {
            tail->next = b;
            b = b->next;
        }
        tail = tail->next;
    }
    tail->next = a ? a : b;
    return head.next;
}

static struct list *sort(struct list *l)
{
    if (!l || !l->next)
        return l;
    struct list *slow = l;
    for (struct list *fast = l->next; fast && fast->next; fast = fast->next->next)
        slow = slow->next;
    struct list *second = slow->next;
    slow->next = NULL;
    return merge(sort(l), sort(second));
}

int main(void)
{
    int n = readint();
    int check = 0;
    for (int round = 0; round < 100; round++) {
        struct list *l = NULL;
        for (int i = 0; i < n; i++) {
            struct list *node = allocate(sizeof *node);
            *node = (struct list){random_below(100000), l};
            l = node;
        }
        for (l = sort(l); l; l = l->next)
            check = (check * 31 + l->value) % 1000003;
        pool_used = 0;
    }
    show(check);
}
