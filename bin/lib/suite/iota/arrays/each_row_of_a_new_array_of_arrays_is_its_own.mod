uses io.print, io.printi

main(args: array[string]): int = (
    m: array[array[int]] = new array[int][2](new int[3](0));
    m[0][1] = 5;
    (printi(m[1][1]); print("\n")); (printi(m[0][1]); print("\n"));
    0
)
