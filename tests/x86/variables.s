{
    int[3] a;
    i = 0;
    while (i < 3) {
        a[i] = i * i;
        i = i + 1;
    }
    last = a[2];
    print(last);
}
