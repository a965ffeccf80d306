uses io.print, io.printi

root(n: int): int = (i: int; while (true) (if (i * i >= n) return i; i = i + 1))

main(args: array[string]): int = (
    (printi(root(49)); print("\n"));
    0
)
