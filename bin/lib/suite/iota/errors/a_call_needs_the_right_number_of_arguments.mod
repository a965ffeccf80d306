f(a: int) = a

main(args: array[string]): int = (
    f(1, 2);
    0
)
