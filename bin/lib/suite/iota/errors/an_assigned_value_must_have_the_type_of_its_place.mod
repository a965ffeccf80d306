main(args: array[string]): int = (
    a: int; a = "one";
    0
)
