{
    print(1)
}
