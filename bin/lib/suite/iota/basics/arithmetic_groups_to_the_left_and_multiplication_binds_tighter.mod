uses io.print, io.printi

main(args: array[string]): int = (
    a: int = 20; b: int = 7; c: int = 4;
    (printi(a - b - c); print("\n")); (printi(a - b + c); print("\n"));
    (printi(a + b * c); print("\n")); (printi(a - (b - c)); print("\n"));
    0
)
