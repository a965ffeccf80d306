/* The C side of bools.i9. Its ints stand for bools with junk where the ABI allows it. */
enum { JUNK = 0x5A5A5A00 };

int count(int a, int b, int n, int c, int d, int e, int f, int g);
int dirty(int low);
int call_count(void);

int dirty(int low)
{
    return JUNK | low;
}

int call_count(void)
{
    return count(JUNK, JUNK | 1, 1000, JUNK, JUNK, JUNK | 1, JUNK, JUNK | 1);
}
