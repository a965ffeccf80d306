uses io.print, io.printi

main(args: array[string]): int = (
    a: int = 7; b: int = 4;
    (printi(a % b); print("\n")); (printi(-a % b); print("\n")); (printi(a % -b); print("\n"));
    0
)
