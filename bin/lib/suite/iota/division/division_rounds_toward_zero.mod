uses io.print, io.printi

main(args: array[string]): int = (
    a: int = 7; b: int = 2;
    (printi(a / b); print("\n")); (printi(-a / b); print("\n"));
    (printi(a / -b); print("\n")); (printi(-a / -4); print("\n"));
    0
)
