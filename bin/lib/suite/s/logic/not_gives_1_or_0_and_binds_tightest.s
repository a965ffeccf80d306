{
    int a; int zero;
    a = 5;
    print(!a); print(!!a); print(!zero * a); print(!a + 1);
}
