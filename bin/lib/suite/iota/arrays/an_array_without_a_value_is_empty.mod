uses io.print, io.printi

main(args: array[string]): int = (
    a: array[int];
    (printi(length a); print("\n"));
    0
)
