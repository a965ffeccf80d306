{
    int a; int b;
    a = 20; b = 7;
    print(a - b - 4); print(a - b + 4); print(a + b * 4); print(a - (b - 4));
}
