main(args: array[string]): int = (
    a: int = length 1;
    0
)
