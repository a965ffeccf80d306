{
    int[2] a; int[5] b;
    a = b;
    b[4] = 7;
    a[4]++;
    print(b[4]);
    { int[1] b; print(b[0]); }
    print(a[4]);
}
