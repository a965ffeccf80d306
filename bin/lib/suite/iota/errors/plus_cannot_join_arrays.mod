main(args: array[string]): int = (
    a: array[int]; a + a;
    0
)
