{
    int n; int[3] a;
    n[0]++;
    a[a]++;
}
