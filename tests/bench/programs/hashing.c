/* The twin of hashing.tig. */
#include "twin.h"

struct entry {
    int key, count;
    struct entry *next;
};

struct table {
    struct entry **buckets;
    int capacity, size;
};

static int hash(int key, int capacity)
{
    return (key * 2039 + 17) % capacity;
}

static void grow(struct table *t)
{
    int capacity = t->capacity * 2 + 1;
    struct entry **buckets = calloc(capacity, sizeof *buckets);
    for (int i = 0; i < t->capacity; i++)
        while (t->buckets[i]) {
            struct entry *e = t->buckets[i];
            int h = hash(e->key, capacity);
            t->buckets[i] = e->next;
            e->next = buckets[h];
            buckets[h] = e;
        }
    free(t->buckets);
    t->buckets = buckets;
    t->capacity = capacity;
}

static int add(struct table *t, int key)
{
    int h = hash(key, t->capacity);
    struct entry *e = t->buckets[h];
    while (e && e->key != key)
        e = e->next;
    if (!e) {
        e = allocate(sizeof *e);
        *e = (struct entry){key, 0, t->buckets[h]};
        t->buckets[h] = e;
        if (++t->size > 2 * t->capacity)
            grow(t);
    }
    return ++e->count;
}

int main(void)
{
    int n = readint();
    struct table counts = {calloc(7, sizeof(struct entry *)), 7, 0};
    int check = 0;
    for (int i = 0; i < n; i++)
        check = (check + add(&counts, random_below(100000) * 7)) % 1000003;
    printf("%d %d\n", counts.size, check);
}
