uses io.print, io.printi

main(args: array[string]): int = (
    a: int = (b: int = 4; b = b + 1; b * 2);
    (printi(a); print("\n")); (printi((1; 2;)); print("\n"));
    0
)
