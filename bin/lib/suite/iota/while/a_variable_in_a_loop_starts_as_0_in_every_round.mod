uses io.print, io.printi

main(args: array[string]): int = (
    i: int = 0;
    while (i < 3) (n: int; n = n + 1; (printi(n); print("\n")); i = i + 1);
    0
)
