f(): int = 0
