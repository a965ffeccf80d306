{
    int a;
    print(a); a = 120; print(a); print(0 - a);
}
