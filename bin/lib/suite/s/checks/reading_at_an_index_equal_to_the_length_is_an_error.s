{
    int[3] a; int i;
    i = 3; i = a[i]; print(1);
}
