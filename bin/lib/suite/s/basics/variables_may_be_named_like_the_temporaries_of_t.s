{
    int t1; int t2; int t3;
    t1 = 1; t2 = 20; t3 = 300;
    print(t3 - t2 * 2 - t1); print(t1 + t2 + t3);
}
