uses io.print, io.printi

main(args: array[string]): int = (
    a: int = 1;
    if (a == 1) a = 5 else true;
    (printi(a); print("\n"));
    0
)
