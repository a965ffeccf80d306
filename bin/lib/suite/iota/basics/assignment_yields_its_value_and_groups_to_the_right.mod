uses io.print, io.printi

main(args: array[string]): int = (
    a: int; b: int;
    (printi(a = b = 3 + 4); print("\n")); (printi(a * 10 + b); print("\n"));
    0
)
