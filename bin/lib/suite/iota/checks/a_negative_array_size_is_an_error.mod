uses io.print

main(args: array[string]): int = (
    n: int = -1; new int[n](0); print("wrong\n");
    0
)
