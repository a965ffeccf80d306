uses missing.f

main(args: array[string]): int = (
    0
)
