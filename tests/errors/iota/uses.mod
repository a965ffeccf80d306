uses io.pritn, cnov.itos, out = io.printi, out = io.putc, io.getc

getc(): int = 0
main(args: array[string]): int = 0
