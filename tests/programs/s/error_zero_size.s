{
    if (0) { int[0] unreached; }
    print(1);
    { int[0] a; }
}
