main(args: array[string]): int = (
    a: int; a: int;
    0
)
