main(args: array[string]): int = (
    while (1) 2;
    0
)
