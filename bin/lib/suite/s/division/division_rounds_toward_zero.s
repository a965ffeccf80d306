{
    int a; int b;
    a = 7; b = -7;
    print(a / 2); print(b / 2); print(a / (-2)); print(b / (-2));
}
