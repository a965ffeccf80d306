uses io.print, io.printi

main(args: array[string]): int = (
    s: string = "Az\xff";
    (printi(length s - 1); print("\n")); (printi(s[0]); print("\n")); (printi(s[2]); print("\n"));
    0
)
