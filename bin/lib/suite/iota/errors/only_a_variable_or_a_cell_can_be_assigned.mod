main(args: array[string]): int = (
    a: int; a + 1 = 2;
    0
)
