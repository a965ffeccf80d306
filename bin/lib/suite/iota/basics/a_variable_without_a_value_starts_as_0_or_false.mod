uses io.print, io.printi

main(args: array[string]): int = (
    n: int; b: bool;
    (printi(n); print("\n")); if (b) print("true\n") else print("false\n");
    0
)
