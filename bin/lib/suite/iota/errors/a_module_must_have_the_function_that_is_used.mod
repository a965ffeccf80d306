uses io.missing

main(args: array[string]): int = (
    0
)
