main(args: array[string]): int =
    "abc"[3]
