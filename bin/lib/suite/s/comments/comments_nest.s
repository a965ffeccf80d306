{
    /* a /* b */ print(1); **/ print(2); /**/
}
