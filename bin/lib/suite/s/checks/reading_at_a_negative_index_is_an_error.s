{
    int[3] a; int i;
    i = -1; print(a[i]);
}
