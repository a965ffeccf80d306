uses io.print, io.printi

f(a: int, b: int, c: int, d: int, e: int, g: int, h: int, i: int): int =
    ((((((a * 10 + b) * 10 + c) * 10 + d) * 10 + e) * 10 + g) * 10 + h) * 10 + i

main(args: array[string]): int = (
    (printi(f(1, 2, 3, 4, 5, 6, 7, 8)); print("\n"));
    0
)
