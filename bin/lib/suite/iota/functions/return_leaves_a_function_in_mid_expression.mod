uses io.print, io.printi

f(n: int): int = 100 + (if (n < 0) return 7 else n)

main(args: array[string]): int = (
    (printi(f(-1)); print("\n")); (printi(f(1)); print("\n"));
    0
)
