/* The twin of convolution.tig. */
#include "twin.h"

static void filter(const int *signal, int n, const int *taps, int count, int *out)
{
    for (int i = count - 1; i < n; i++) {
        int sum = 0;
        for (int k = 0; k < count; k++)
            sum += taps[k] * signal[i - k];
        out[i] = sum / 1024;
    }
}

int main(void)
{
    int rounds = readint(), n = 5000, check = 0;
    int *signal = random_ints(n, 4096), *taps = random_ints(63, 64), *out = calloc(n, sizeof *out);
    for (int round = 1; round <= rounds; round++) {
        taps[random_below(63)] = round % 64;
        filter(signal, n, taps, 63, out);
        check = mix(check, out[random_below(n)]);
    }
    show(mix_ints(check, out, n));
}
