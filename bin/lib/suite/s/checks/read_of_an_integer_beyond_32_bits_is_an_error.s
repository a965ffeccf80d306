{
    int a;
    read(a); print(a);
}
