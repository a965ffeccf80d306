{
    int x;
    read(x);
}
