{
    int a;
    a = 3;
    print(a > 2 > 1); print(a == 3 < 2); print(a + 1 == 2 * 2);
}
