{
    int a;
    a = 1;
    if (a == 1) if (a == 2) print(1); else print(2);
    if (a == 2) if (a == 1) print(3); else print(4);
}
