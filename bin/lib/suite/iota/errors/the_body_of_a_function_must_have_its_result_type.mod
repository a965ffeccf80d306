f(): int = true

main(args: array[string]): int = (
    0
)
