uses io.print, io.printi

main(args: array[string]): int = (
    x: int = 10;
    (printi(x - (x = 3)); print("\n")); (printi((x = 8) - (x = 2)); print("\n"));
    if (x < (x = 9)) print("true\n") else print("false\n");
    0
)
