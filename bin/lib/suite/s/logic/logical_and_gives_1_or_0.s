{
    int two; int zero;
    two = 2;
    print(two && 4); print(two && zero); print(zero && two); print(zero && zero);
}
