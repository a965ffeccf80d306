{
    int[3] a; int i;
    i = 3; a[i] = 1; print(1);
}
