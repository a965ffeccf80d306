uses io.print, io.printi, conv.itos, conv.stoi

main(args: array[string]): int = (
    n: int = -12;
    print(itos(n) + "\n");
    (printi(stoi("-34", 7)); print("\n")); (printi(stoi("3x", 7)); print("\n"));
    0
)
