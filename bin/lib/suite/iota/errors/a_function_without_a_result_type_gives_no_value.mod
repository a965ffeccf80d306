f() = 1

main(args: array[string]): int = (
    a: int = f();
    0
)
