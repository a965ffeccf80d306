uses io.print, io.printi

a: int
f(a: int): int = a = a + 1

main(args: array[string]): int = (
    (printi(f(5)); print("\n")); (printi(a); print("\n"));
    0
)
