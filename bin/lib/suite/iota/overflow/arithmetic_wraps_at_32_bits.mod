uses io.print, io.printi

main(args: array[string]): int = (
    top: int = 2147483647; low: int = top + 1; minus: int = -1;
    (printi(low); print("\n")); (printi(top * top); print("\n"));
    (printi(low / minus); print("\n")); (printi(low % minus); print("\n"));
    0
)
