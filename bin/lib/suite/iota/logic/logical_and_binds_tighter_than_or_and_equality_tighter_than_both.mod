uses io.print

main(args: array[string]): int = (
    t: bool = true; f: bool = false;
    if (t | f & f) print("true\n") else print("false\n");
    if (f & f == f) print("true\n") else print("false\n");
    0
)
