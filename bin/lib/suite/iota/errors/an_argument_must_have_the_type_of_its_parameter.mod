f(a: int) = a

main(args: array[string]): int = (
    f(true);
    0
)
