// A return fits any type, that of an array too.
uses io.printi

measured(): int = length (return 3)
indexed(): int = (return 4)[0] + 10
stored(): int = ((return 5)[0] = 6)

main(args: array[string]): int = (printi(measured()); printi(indexed()); printi(stored()); 0)
