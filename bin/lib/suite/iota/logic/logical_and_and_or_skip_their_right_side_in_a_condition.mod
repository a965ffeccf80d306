uses io.print

main(args: array[string]): int = (
    t: bool = true; f: bool = false;
    if (f & (print("wrong\n"); t)) print("true\n") else print("false\n");
    if (t & (print("run\n"); f)) print("true\n") else print("false\n");
    if (t | (print("wrong\n"); f)) print("true\n") else print("false\n");
    if (f | (print("run\n"); t)) print("true\n") else print("false\n");
    0
)
