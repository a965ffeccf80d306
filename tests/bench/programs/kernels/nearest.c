/* The twin of nearest.tig. */
#include "twin.h"

enum { DIMENSIONS = 100, COUNT = 500 };

static int distance(const int *p, const int *q)
{
    int sum = 0;
    for (int i = 0; i < DIMENSIONS; i++)
        sum += abs(p[i] - q[i]);
    return sum;
}

static int nearest(int **points, const int *query)
{
    int best = 0, least = 1000000000;
    for (int i = 0; i < COUNT; i++) {
        int d = distance(points[i], query);
        if (d < least) {
            least = d;
            best = i;
        }
    }
    return best;
}

int main(void)
{
    int **points = random_grid(COUNT, DIMENSIONS, 1000), query[DIMENSIONS], check = 0;
    for (int rounds = readint(); rounds > 0; rounds--) {
        for (int i = 0; i < DIMENSIONS; i++)
            query[i] = random_below(1000);
        check = mix(check, nearest(points, query));
    }
    show(check);
}
