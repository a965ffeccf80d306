{
    int n; int i; int j; int x; int moving; int[20] a;
    read(n);
    while (i < n) {
        read(x);
        j = i;
        moving = j > 0;
        while (moving) {
            if (a[j - 1] > x) { a[j] = a[j - 1]; j = j - 1; moving = j > 0; }
            else moving = 0;
        }
        a[j] = x;
        i++;
    }
    i = 0;
    while (i < n) { print(a[i]); i++; }
}
