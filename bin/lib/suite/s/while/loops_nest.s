{
    int i; int j;
    while (i < 2) { j = 0; do { print(i * 10 + j); j++; } while (j < 2); i++; }
}
