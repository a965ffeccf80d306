uses io.printi

main(args: array[string]): int = (
    s: string = "abc"; i: int = -1; printi(s[i]);
    0
)
