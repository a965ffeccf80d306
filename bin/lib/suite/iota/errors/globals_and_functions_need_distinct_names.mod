f: int
f() = 1

main(args: array[string]): int = (
    0
)
