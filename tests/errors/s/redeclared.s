{
    int x;
    { int[2] x; x[0] = 1; }
}
