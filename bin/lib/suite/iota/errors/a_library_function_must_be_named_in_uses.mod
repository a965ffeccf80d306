main(args: array[string]): int = (printi(1); 0)
