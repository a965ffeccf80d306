// Each line of input as a number, or 7 if it is none.
uses io.print, io.readln, io.eof, conv.itos, conv.stoi

main(args: array[string]): int = (
    while (!eof()) print(itos(stoi(readln(), 7)) + "\n");
    0
)
