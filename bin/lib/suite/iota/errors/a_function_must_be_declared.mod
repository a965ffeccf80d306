main(args: array[string]): int = (
    missing(1);
    0
)
