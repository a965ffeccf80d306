uses io.printi

main(args: array[string]): int = (
    a: array[int] = new int[3](0); i: int = 3; printi(a[i]);
    0
)
