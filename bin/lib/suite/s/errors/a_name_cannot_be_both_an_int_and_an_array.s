{
    int a;
    { int[2] a; }
}
