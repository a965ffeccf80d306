uses io.print

main(args: array[string]): int = (
    // print("wrong\n"); /*
    print("a // b\n"); // last
    0
)
