{
    int[2] a; int[3] b;
    a = b; b[2] = 7;
    print(a[2]);
}
