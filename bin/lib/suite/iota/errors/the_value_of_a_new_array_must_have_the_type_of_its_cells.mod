main(args: array[string]): int = (
    new int[1](true);
    0
)
