{
    int top; int low;
    top = 2147483647; low = top + 1;
    print(low); print(top * top); print(low / (-1));
}
