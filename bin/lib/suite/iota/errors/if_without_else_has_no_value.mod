main(args: array[string]): int = (
    a: int = (if (true) 1);
    0
)
