uses io.print, io.printi

main(args: array[string]): int = (
    (printi(length args); print("\n"));
    0
)
