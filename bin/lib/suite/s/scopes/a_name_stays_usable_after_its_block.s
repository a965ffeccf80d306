{
    { int a; a = 4; }
    print(a);
}
