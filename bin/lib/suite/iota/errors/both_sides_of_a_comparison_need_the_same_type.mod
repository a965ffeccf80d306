main(args: array[string]): int = (
    b: bool = 1 == "one";
    0
)
