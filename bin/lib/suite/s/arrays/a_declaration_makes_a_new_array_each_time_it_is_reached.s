{
    int[1] old; int i;
    while (i < 2) { int[1] a; print(a[0]); a[0] = 5 + i; print(old[0]); old = a; i++; }
}
