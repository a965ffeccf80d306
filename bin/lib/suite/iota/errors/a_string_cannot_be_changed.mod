main(args: array[string]): int = (
    s: string = "a"; s[0] = 98;
    0
)
