uses io.print, io.printi

text: string
cells: array[int]

main(args: array[string]): int = (
    (printi(length text + length cells); print("\n"));
    0
)
