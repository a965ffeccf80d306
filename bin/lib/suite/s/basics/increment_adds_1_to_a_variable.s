{
    int a;
    a = 4; a++; a++;
    print(a);
}
