uses io.print

main(args: array[string]): int = (
    a: string = "ab"; b: string = "b";
    if (a < b) print("true\n") else print("false\n");
    if (a < "ab") print("true\n") else print("false\n");
    if (a <= "ab") print("true\n") else print("false\n");
    if (a > "a") print("true\n") else print("false\n");
    if (a >= b) print("true\n") else print("false\n");
    0
)
