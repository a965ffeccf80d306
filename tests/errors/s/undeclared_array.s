{
    int[2] cells;
    cels[0] = 1;
}
