uses io.print, io.printi

f(a: int, b: int): int = (a = a * 10; a + b)

main(args: array[string]): int = (
    x: int = 1;
    (printi(f(x, f(0, 2))); print("\n")); (printi(x); print("\n"));
    0
)
