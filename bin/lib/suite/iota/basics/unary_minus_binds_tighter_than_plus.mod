uses io.print, io.printi

main(args: array[string]): int = (
    a: int = 5;
    (printi(-a + 3); print("\n")); (printi(2 - -a * -3); print("\n"));
    0
)
