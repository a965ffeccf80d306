{
    int a; int b;
    read(a); read(b);
    print(a); print(b);
}
