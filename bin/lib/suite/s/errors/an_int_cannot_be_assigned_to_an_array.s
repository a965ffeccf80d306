{
    int[2] a;
    a = 1;
}
