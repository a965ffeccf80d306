main(args: array[string]): int = (
    new int[true](0);
    0
)
