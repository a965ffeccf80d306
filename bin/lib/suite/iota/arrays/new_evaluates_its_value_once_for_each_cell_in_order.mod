uses io.print, io.printi

main(args: array[string]): int = (
    i: int; a: array[int] = new int[3](i = i + 1); none: array[int] = new int[0](i = 9);
    (printi(a[0] * 100 + a[1] * 10 + a[2]); print("\n")); (printi(i); print("\n"));
    0
)
