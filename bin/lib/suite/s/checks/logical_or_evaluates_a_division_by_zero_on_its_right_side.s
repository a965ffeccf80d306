{
    int zero;
    print(1); if (1 || 1 / zero) print(2);
}
