{
    int i;
    while (i < 3) { print(i); i++; }
    while (i < 3) print(9);
}
