{
    print(1); // one
}
