{
    int x;
    int[3] a;
    read(x);
    do {
        int y;
        a[y] = (-x) * 2 - -x * (2 + x) / (-x) * !(-x) * 3;
    } while (x == 1 < 2 && (x || -2147483648));
    if (x) {
        while (0)
            if (x)
                print(- -x);
    } else if (a[0] >= 1)
        print((x - 1) - 1);
    else {}
}
