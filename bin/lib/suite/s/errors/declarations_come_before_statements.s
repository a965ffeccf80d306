{
    print(1); int a;
}
