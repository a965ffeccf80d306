/* The twin of depth_buffer.tig. */
#include "twin.h"

enum { WIDTH = 320, HEIGHT = 200 };
static int depth[WIDTH * HEIGHT], colour[WIDTH * HEIGHT];

static void draw(int left, int top, int w, int h, int z, int paint)
{
    for (int y = top; y < top + h; y++)
        for (int x = left; x < left + w; x++)
            if (z + 3 * x - y < depth[y * WIDTH + x]) {
                depth[y * WIDTH + x] = z + 3 * x - y;
                colour[y * WIDTH + x] = paint;
            }
}

int main(void)
{
    int n = readint(), check = 0;
    for (int i = 0; i < n; i++) {
        if (i % 50 == 0) {
            check = mix_ints(check, colour, WIDTH);
            for (int p = 0; p < WIDTH * HEIGHT; p++)
                depth[p] = 1000000;
        }
        int left = random_below(160), top = random_below(100);
        int w = random_below(150) + 10, h = random_below(90) + 10;
        draw(left, top, w, h, random_below(2000), i);
    }
    show(mix_ints(check, colour, WIDTH * HEIGHT));
}
