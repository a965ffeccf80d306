uses io.print

main(args: array[string]): int = (
    zero: int; 7 / zero; print("wrong\n");
    0
)
