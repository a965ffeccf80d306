uses io.print, io.printi

f(a: int, b: int, c: int): int = a * 100 + b * 10 + c

main(args: array[string]): int = (
    x: int = 1;
    (printi(f(x, x = 2, x = x + 1)); print("\n"));
    0
)
