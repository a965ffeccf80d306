uses write = io.print

main(args: array[string]): int = (write("right\n"); 0)
