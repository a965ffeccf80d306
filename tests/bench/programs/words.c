/* The twin of words.tig. */
#include "twin.h"

static int palindromes, cafes;
static char last[8];

static char *add_word(char *end)
{
    for (int letters = random_below(7) + 1; letters > 0; letters--)
        *end++ = 'a' + random_below(6);
    return end;
}

static char *sentence(void)
{
    char *s = allocate(20 * 8 + 1), *end = s;
    for (int i = 0; i < 20; i++) {
        end = add_word(end);
        *end++ = ' ';
    }
    *end = '\0';
    return s;
}

static int is_palindrome(const char *w)
{
    int i = 0, j = strlen(w) - 1;
    while (i < j && w[i] == w[j])
        i++, j--;
    return i >= j;
}

static void examine(const char *w)
{
    if (is_palindrome(w))
        palindromes++;
    if (strcmp(w, "cafe") == 0)
        cafes++;
    if (strcmp(w, last) > 0)
        strcpy(last, w);
}

static void split(char *s)
{
    for (char *start = s; *s; s++)
        if (*s == ' ') {
            *s = '\0';
            examine(start);
            start = s + 1;
        }
}

int main(void)
{
    int n = readint();
    for (int i = 0; i < n; i++) {
        split(sentence());
        pool_used = 0;
    }
    printf("%d %d %s\n", palindromes, cafes, last);
}
