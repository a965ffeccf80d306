uses io.print, io.printi, io.putc

main(args: array[string]): int = (
    print("a"); printi(-12); putc(65); print("\n");
    0
)
