uses io.print

main(args: array[string]): int = (
    a: int = 1;
    if (a == 1) if (a == 2) print("wrong\n") else print("inner\n");
    if (a == 2) if (a == 1) print("wrong\n") else print("wrong\n");
    0
)
