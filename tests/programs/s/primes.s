/* How many primes lie below 1000, and the last of them. */
{
    int[1000] crossed; int n; int multiple; int count; int last;
    n = 2;
    while (n < 1000) {
        if (!crossed[n]) {
            count++;
            last = n;
            multiple = n * n;
            while (multiple < 1000) { crossed[multiple] = 1; multiple = multiple + n; }
        }
        n++;
    }
    print(count);
    print(last);
}
