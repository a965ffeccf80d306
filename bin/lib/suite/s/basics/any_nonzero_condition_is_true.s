{
    int a;
    if (a) print(1); else print(2);
    a = -7;
    if (a) print(3); else print(4);
}
