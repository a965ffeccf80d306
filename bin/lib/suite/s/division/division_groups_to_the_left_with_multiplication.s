{
    int a;
    a = 100;
    print(a / 7 * 2); print(a / 5 / 2); print(1 + a / 7);
}
