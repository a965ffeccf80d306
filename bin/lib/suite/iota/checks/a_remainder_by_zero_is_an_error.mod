uses io.printi

main(args: array[string]): int = (
    zero: int; printi(7 % zero);
    0
)
