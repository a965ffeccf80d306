uses io.print

main(args: array[string]): int = (
    a: array[int] = new int[3](0); i: int = -1; a[i] = 1; print("wrong\n");
    0
)
