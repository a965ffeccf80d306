/* The twin of compressor.tig. */
#include "twin.h"

enum { BUCKETS = 4096, WINDOW = 8192, LONGEST = 100, ROOM = 40020 };
static char words[300][10];
static unsigned char text[ROOM], packed[ROOM], restored[ROOM];
static int word_lengths[300], newest[BUCKETS], older[ROOM];

static void invent_words(void)
{
    for (int i = 0; i < 300; i++) {
        for (int left = random_below(8); left >= 0; left--)
            words[i][word_lengths[i]++] = 'a' + random_below(26);
        words[i][word_lengths[i]++] = ' ';
    }
}

static int invent_text(void)
{
    int n = 0;
    while (n < 40000) {
        int i = random_below(random_below(300) + 1);
        memcpy(text + n, words[i], word_lengths[i]);
        n += word_lengths[i];
    }
    return n;
}

static int hash(int i)
{
    return ((text[i] * 33 + text[i + 1]) * 33 + text[i + 2]) % BUCKETS;
}

static int match(int earlier, int p, int limit)
{
    int length = 0;
    while (length < limit && text[earlier + length] == text[p + length])
        length++;
    return length;
}

static int compress(int n)
{
    unsigned char *out = packed;
    memset(newest, -1, sizeof newest);
    for (int p = 0; p < n;) {
        int best = 0, distance = 0, candidate = p + 2 < n ? newest[hash(p)] : -1;
        for (int tries = 16; candidate >= 0 && p - candidate < WINDOW && tries > 0; tries--) {
            int length = match(candidate, p, min(LONGEST, n - p));
            if (length > best)
                best = length, distance = p - candidate;
            candidate = older[candidate];
        }
        if (best < 4) {
            best = 1;
            *out++ = text[p];
        } else {
            *out++ = 128 + best;
            *out++ = distance / 256;
            *out++ = distance % 256;
        }
        for (; best > 0; best--, p++)
            if (p + 2 < n) {
                int h = hash(p);
                older[p] = newest[h];
                newest[h] = p;
            }
    }
    return out - packed;
}

static int expand(int n)
{
    int length = 0;
    for (int p = 0; p < n;) {
        int byte = packed[p++];
        if (byte < 128) {
            restored[length++] = byte;
            continue;
        }
        int distance = packed[p] * 256 + packed[p + 1];
        for (p += 2; byte > 128; byte--, length++)
            restored[length] = restored[length - distance];
    }
    return length;
}

int main(void)
{
    int check = 0, total = 0;
    invent_words();
    for (int rounds = readint(); rounds > 0; rounds--) {
        int size = compress(invent_text()), length = expand(size);
        total += size;
        for (int i = 0; i < length; i++)
            check = mix(check, restored[i]);
    }
    show(total);
    show(check);
}
