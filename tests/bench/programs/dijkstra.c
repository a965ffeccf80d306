/* The twin of dijkstra.tig. */
#include "twin.h"

struct edge {
    int target, weight;
    struct edge *next;
};

enum { FAR = 1000000000 };
static int *keys, *nodes, queued;

static void push(int key, int node)
{
    int i = ++queued;
    for (; i > 1 && keys[i / 2] > key; i /= 2) {
        keys[i] = keys[i / 2];
        nodes[i] = nodes[i / 2];
    }
    keys[i] = key;
    nodes[i] = node;
}

static void pop(void)
{
    int key = keys[queued], node = nodes[queued], i = 1;
    queued--;
    while (2 * i <= queued) {
        int child = 2 * i;
        if (child < queued && keys[child + 1] < keys[child])
            child++;
        if (keys[child] >= key)
            break;
        keys[i] = keys[child];
        nodes[i] = nodes[child];
        i = child;
    }
    keys[i] = key;
    nodes[i] = node;
}

static int total_distance(struct edge **edges, int n, int source)
{
    int *distance = malloc(n * sizeof *distance), total = 0;
    for (int i = 0; i < n; i++)
        distance[i] = FAR;
    distance[source] = 0;
    push(0, source);
    while (queued > 0) {
        int d = keys[1], node = nodes[1];
        pop();
        if (d != distance[node])
            continue;
        total += d;
        for (struct edge *e = edges[node]; e; e = e->next)
            if (d + e->weight < distance[e->target]) {
                distance[e->target] = d + e->weight;
                push(d + e->weight, e->target);
            }
    }
    free(distance);
    return total;
}

int main(void)
{
    int n = readint();
    struct edge **edges = calloc(n, sizeof *edges);
    keys = calloc(6 * n + 2, sizeof *keys);
    nodes = calloc(6 * n + 2, sizeof *nodes);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < 6; j++) {
            struct edge *e = allocate(sizeof *e);
            e->target = random_below(n);
            e->weight = random_below(97) + 1;
            e->next = edges[i];
            edges[i] = e;
        }
    int check = 0;
    for (int i = 0; i < 40; i++)
        check = (check + total_distance(edges, n, random_below(n))) % 1000003;
    show(check);
}
