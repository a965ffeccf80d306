{
    int x;
    read(x);
    print(x);
    read(x);
}
