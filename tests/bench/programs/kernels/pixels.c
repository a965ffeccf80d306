/* The twin of pixels.tig. */
#include "twin.h"

enum { N = 30001 };
static int grey[N];

static void fade(int *channel, int alpha)
{
    for (int i = 0; i < N; i++)
        channel[i] = ((channel[i] * alpha + grey[i] * (255 - alpha)) / 255 + i) % 251;
}

int main(void)
{
    int *red = random_ints(N, 256), *green = random_ints(N, 256), *blue = random_ints(N, 256);
    for (int rounds = readint(); rounds > 0; rounds--) {
        for (int i = 0; i < N; i++)
            grey[i] = (299 * red[i] + 587 * green[i] + 114 * blue[i]) / 1000;
        fade(red, random_below(256));
        fade(blue, random_below(256));
    }
    show(mix_ints(0, grey, N));
}
