uses io.print, io.printi

main(args: array[string]): int = (
    a: array[int] = new int[3](1);
    (printi(a[1] = 5); print("\n"));
    (printi(a[0] * 100 + a[1] * 10 + a[2]); print("\n")); (printi(length a); print("\n"));
    0
)
