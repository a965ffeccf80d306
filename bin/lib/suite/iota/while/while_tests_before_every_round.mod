uses io.print, io.printi

main(args: array[string]): int = (
    i: int = 0;
    while ((i = i + 1) < 3) (printi(i); print("\n"));
    while (i < 3) print("wrong\n");
    0
)
