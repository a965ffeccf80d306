uses io.print

main(args: array[string]): int = (
    two: int = 2; three: int = 3; minus: int = -4;
    if (two >= three) print("true\n") else print("false\n");
    if (two >= 2) print("true\n") else print("false\n");
    if (three >= two) print("true\n") else print("false\n");
    if (minus >= two) print("true\n") else print("false\n");
    if (two >= minus) print("true\n") else print("false\n");
    0
)
