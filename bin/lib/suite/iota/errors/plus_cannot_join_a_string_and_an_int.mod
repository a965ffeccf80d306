main(args: array[string]): int = (
    s: string = "a" + 1;
    0
)
