uses io.print

main(args: array[string]): int = (
    t: bool = true; f: bool = !t;
    if (!f & f) print("true\n") else print("false\n");
    if (!(t & f)) print("true\n") else print("false\n");
    0
)
