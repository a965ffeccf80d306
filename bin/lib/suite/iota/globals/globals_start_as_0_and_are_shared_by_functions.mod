uses io.print, io.printi

count: int
bump() = count = count + 1

main(args: array[string]): int = (
    bump(); bump();
    (printi(count); print("\n"));
    0
)
