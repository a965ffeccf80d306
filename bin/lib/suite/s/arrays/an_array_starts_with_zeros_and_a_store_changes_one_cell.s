{
    int[3] a; int i;
    i = 1; a[i] = 5; a[a[0] + 2] = 6;
    print(a[0]); print(a[i]); print(a[2]);
}
