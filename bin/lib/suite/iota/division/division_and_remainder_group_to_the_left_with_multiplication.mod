uses io.print, io.printi

main(args: array[string]): int = (
    a: int = 100;
    (printi(a / 7 * 2); print("\n")); (printi(a * 2 % 7); print("\n"));
    (printi(1 + a % 7 / 2); print("\n"));
    0
)
