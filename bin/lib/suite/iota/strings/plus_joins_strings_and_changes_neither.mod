uses io.print

main(args: array[string]): int = (
    empty: string; a: string = "ab"; b: string = a + "c"; a = a + empty + "d";
    print(a + b + "\n");
    0
)
