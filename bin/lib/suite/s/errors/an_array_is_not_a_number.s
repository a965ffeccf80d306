{
    int[2] a;
    print(a + 1);
}
