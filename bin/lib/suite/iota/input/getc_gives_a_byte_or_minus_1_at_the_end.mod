uses io.print, io.printi, io.getc

main(args: array[string]): int = (
    (printi(getc()); print("\n")); (printi(getc()); print("\n")); (printi(getc()); print("\n"));
    0
)
