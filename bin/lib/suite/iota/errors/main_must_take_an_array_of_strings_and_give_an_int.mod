main(): int = 0
