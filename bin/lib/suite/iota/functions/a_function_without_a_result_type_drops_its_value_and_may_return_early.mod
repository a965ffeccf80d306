uses io.print

first(n: int) = (if (n > 0) return; second())
second(): int = (print("second\n"); 1)

main(args: array[string]): int = (
    first(1); first(0);
    0
)
