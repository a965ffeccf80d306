{
    int a; int zero;
    a = 2;
    print(a || zero && zero); print(zero && zero == zero);
}
