{
    int zero;
    print(1); print(zero && 1 / zero);
}
