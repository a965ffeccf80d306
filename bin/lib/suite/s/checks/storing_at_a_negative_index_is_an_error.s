{
    int[3] a; int i;
    i = -1; a[i] = 1; print(1);
}
