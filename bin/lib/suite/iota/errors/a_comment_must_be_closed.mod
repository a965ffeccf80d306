main(args: array[string]): int = 0 /* open
