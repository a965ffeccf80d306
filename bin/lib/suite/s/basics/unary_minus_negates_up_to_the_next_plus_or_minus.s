{
    int a;
    a = 5;
    print(-a + 3); print(-a - 3); print(-a * 2);
}
