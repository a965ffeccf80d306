uses io.print, io.printi

main(args: array[string]): int = (
    n: int = 3; a: array[int] = new int[n](n = n - 1);
    (printi(length a); print("\n")); (printi(a[2]); print("\n"));
    0
)
