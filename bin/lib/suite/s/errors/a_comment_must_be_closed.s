{
    /* a /* b */ print(1);
}
