uses io.print

main(args: array[string]): int = (
    a: int = 2; yes: bool = a < 3; no: bool = a > 3;
    if (yes) print("true\n") else print("false\n");
    if (yes == no) print("true\n") else print("false\n");
    0
)
