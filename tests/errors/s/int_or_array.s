{
    int n; int[3] a;
    n[0] = 1;
    n = a;
    a = n;
    a[a] = 1;
    a++;
    read(a);
    print(a);
    while (a) n = !a;
    if (a == a) n = -a;
}
