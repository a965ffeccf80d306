{
    int[3] a;
    print(a[2]);
    print(a[3]);
}
