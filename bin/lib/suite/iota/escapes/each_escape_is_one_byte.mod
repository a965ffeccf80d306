uses io.print

main(args: array[string]): int = (
    print("a\tb\r\\\'\"\x41\x7e1\n");
    0
)
