uses io.print, io.printi

main(args: array[string]): int = (
    a: array[int] = new int[2](0); i: int;
    a[i] = (i = 1) + 4;
    (printi(a[0] * 10 + a[1]); print("\n"));
    0
)
