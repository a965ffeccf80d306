{
    int a;
    read(a); print(a); read(a); print(a);
}
