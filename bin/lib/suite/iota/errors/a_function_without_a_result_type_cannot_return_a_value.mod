f() = (return 1)

main(args: array[string]): int = (
    0
)
