{
    int[2] a;
    a[1] = 4; a[1]++; a[a[0]]++;
    print(a[0]); print(a[1]);
}
