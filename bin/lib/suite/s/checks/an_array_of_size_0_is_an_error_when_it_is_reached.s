{
    print(1);
    { int[0] a; print(2); }
}
