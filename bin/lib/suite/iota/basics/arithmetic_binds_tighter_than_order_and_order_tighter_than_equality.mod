uses io.print

main(args: array[string]): int = (
    a: int = 2;
    if (a + 1 < a * 2 == a > 1) print("true\n") else print("false\n");
    if (a < 1 != a < 3) print("true\n") else print("false\n");
    0
)
