main(args: array[string]): int = (
    a: int = 1 b: int = 2;
    0
)
