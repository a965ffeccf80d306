/* Comparisons share one level, and && and || give 0 or 1. /* Comments nest. */ */
{
    int a; int max;
    a = 3;
    max = 2147483647;
    print(1 + 2 * a - 8 / 3);
    print(-a * 2 + 1);
    print((0 - 7) / 2);
    print(a == 3 < 2);
    print(a > 2 > 1);
    print(a <= 3); print(a >= 4);
    print(a && 5); print(0 || a); print(1 || 0 && 0);
    print(!a + 1); print(!!a);
    max++;
    print(max);
    print(max / (0 - 1));
}
