main(args: array[string]): int = (
    b: bool = true & 1;
    0
)
