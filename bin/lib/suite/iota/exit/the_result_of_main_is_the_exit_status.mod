uses io.print

main(args: array[string]): int = (print("before\n"); 3)
