uses io.print, io.readln, io.eof

main(args: array[string]): int = (
    while (!eof()) (print(readln()); print("|\n"));
    0
)
