{
    int a;
    a = 5;
    { int a; print(a); a = 6; }
    print(a);
}
