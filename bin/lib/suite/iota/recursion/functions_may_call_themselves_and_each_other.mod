uses io.print, io.printi

fib(n: int): int = (if (n < 2) n else other(n - 1) + fib(n - 2))
other(n: int): int = fib(n)

main(args: array[string]): int = (
    (printi(fib(10)); print("\n"));
    0
)
