uses io.print

main(args: array[string]): int = (
    a: string = "a"; b: string = a + "b";
    if (b == "ab") print("true\n") else print("false\n");
    if (b != "ab") print("true\n") else print("false\n");
    if (b == a) print("true\n") else print("false\n");
    0
)
