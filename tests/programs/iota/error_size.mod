uses io.print
main(args: array[string]): int =
    length new int[-1]((print("cell\n"); 0))
