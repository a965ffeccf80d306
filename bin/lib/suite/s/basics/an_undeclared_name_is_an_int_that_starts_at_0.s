{
    print(a); a = 3; print(a);
}
