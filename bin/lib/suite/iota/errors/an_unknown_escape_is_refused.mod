main(args: array[string]): int = (
    s: string = "\q";
    0
)
