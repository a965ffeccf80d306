/* The twin of graphs.tig. */
#include "twin.h"

enum { ORDER = 10007, WEIGHTS = 1000 };

typedef struct edge {
    int source, target, weight;
    struct edge *next, *same_weight;
} Edge;

static Edge *leaving[ORDER], *by_weight[WEIGHTS];
static int number[ORDER], low[ORDER], waiting[ORDER], stack[ORDER], top, visited, components;
static int hops[ORDER], queue[ORDER], parent[ORDER], members[ORDER];

static void random_graph(int m)
{
    pool_used = 0;
    memset(leaving, 0, sizeof leaving);
    memset(by_weight, 0, sizeof by_weight);
    for (int i = 0; i < m; i++) {
        int source = random_below(ORDER), target = random_below(ORDER),
            weight = random_below(WEIGHTS);
        Edge *e = allocate(sizeof *e);
        *e = (Edge){source, target, weight, leaving[source], by_weight[weight]};
        leaving[source] = by_weight[weight] = e;
    }
}

static void visit(int v)
{
    number[v] = low[v] = ++visited;
    stack[top++] = v;
    waiting[v] = 1;
    for (Edge *e = leaving[v]; e; e = e->next)
        if (!number[e->target]) {
            visit(e->target);
            low[v] = min(low[v], low[e->target]);
        } else if (waiting[e->target]) {
            low[v] = min(low[v], number[e->target]);
        }
    if (low[v] == number[v])
        for (components++; waiting[v];)
            waiting[stack[--top]] = 0;
}

static int strong_components(void)
{
    memset(number, 0, sizeof number);
    visited = components = 0;
    for (int v = 0; v < ORDER; v++)
        if (!number[v])
            visit(v);
    return components;
}

static int total_hops(int start)
{
    int total = 0;
    memset(hops, -1, sizeof hops);
    hops[queue[0] = start] = 0;
    for (int head = 0, tail = 1; head < tail; head++) {
        int v = queue[head];
        total += hops[v];
        for (Edge *e = leaving[v]; e; e = e->next)
            if (hops[e->target] < 0) {
                hops[e->target] = hops[v] + 1;
                queue[tail++] = e->target;
            }
    }
    return total;
}

static int find(int v)
{
    while (parent[v] != v)
        v = parent[v] = parent[parent[v]];
    return v;
}

static int unite(int a, int b)
{
    if (a == b)
        return 0;
    if (members[a] < members[b])
        return unite(b, a);
    parent[b] = a;
    members[a] += members[b];
    return 1;
}

static int forest_weight(void)
{
    int total = 0;
    for (int v = 0; v < ORDER; v++)
        parent[v] = v, members[v] = 1;
    for (int weight = 0; weight < WEIGHTS; weight++)
        for (Edge *e = by_weight[weight]; e; e = e->same_weight) {
            int root = find(e->source);
            if (unite(root, find(e->target)))
                total += e->weight;
        }
    return total;
}

int main(void)
{
    int check = 0;
    for (int rounds = readint(); rounds > 0; rounds--) {
        random_graph(30000);
        check = mix(check, strong_components());
        for (int i = 0; i < 4; i++)
            check = mix(check, total_hops(random_below(ORDER)));
        check = mix(check, forest_weight());
    }
    show(check);
}
