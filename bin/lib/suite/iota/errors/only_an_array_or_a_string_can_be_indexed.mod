main(args: array[string]): int = (
    a: int; a[0];
    0
)
