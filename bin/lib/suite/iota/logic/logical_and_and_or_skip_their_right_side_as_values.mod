uses io.print

main(args: array[string]): int = (
    t: bool = true; f: bool = false;
    a: bool = f & (print("wrong\n"); t); b: bool = t | (print("wrong\n"); f);
    if (a) print("true\n") else print("false\n");
    if (b) print("true\n") else print("false\n");
    0
)
