{
    int two; int three; int minus;
    two = 2; three = 3; minus = -4;
    print(two >= three); print(two >= 2); print(three >= two);
    print(minus >= two); print(two >= minus);
    if (two >= 2) print(7); else print(8);
}
