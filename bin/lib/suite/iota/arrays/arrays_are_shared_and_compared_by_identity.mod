uses io.print, io.printi

main(args: array[string]): int = (
    a: array[int] = new int[1](5); b: array[int] = a; c: array[int] = new int[1](6);
    b[0] = 6;
    (printi(a[0]); print("\n"));
    if (a == b) print("true\n") else print("false\n");
    if (a == c) print("true\n") else print("false\n");
    0
)
