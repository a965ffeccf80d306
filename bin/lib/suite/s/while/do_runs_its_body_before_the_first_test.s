{
    int i;
    do print(9); while (i);
    do { print(i); i++; } while (i < 3);
}
