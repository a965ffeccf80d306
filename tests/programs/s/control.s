{
    int i; int j;
    do print(i); while (0);
    do {
        j = 0;
        do j++; while (j < i);
        if (i == 0) print(10 + j); else if (i == 1) print(20 + j); else print(30 + j);
        i++;
    } while (i < 3);
    while (0) print(1);
    if (1) if (0) print(4); else print(5);
}
