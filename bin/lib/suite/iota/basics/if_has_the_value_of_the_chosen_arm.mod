uses io.print, io.printi

main(args: array[string]): int = (
    a: int = 1;
    (printi((if (a == 1) 10 else 20) + (if (a == 2) 3 else 4)); print("\n"));
    0
)
