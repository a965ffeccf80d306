main(args: array[string]): int = (
    (a: int; a = 1); a = 2;
    0
)
