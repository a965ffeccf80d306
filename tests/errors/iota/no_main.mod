start(args: array[string]): int = 0
