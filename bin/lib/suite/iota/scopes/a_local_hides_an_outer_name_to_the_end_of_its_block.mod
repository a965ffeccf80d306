uses io.print, io.printi

main(args: array[string]): int = (
    a: int = 1;
    (a: int = 10; a = a + 1; (printi(a); print("\n")));
    (printi(a); print("\n"));
    0
)
