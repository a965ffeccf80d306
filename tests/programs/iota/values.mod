// Blocks, ifs and assignments have values; return and while (true) fit any type.
uses io.print, io.printi

show(n: int) = (printi(n); print("\n"))
dropped(n: int) = n + 1
sign(n: int): int = (if (n < 0) -1 else if (n == 0) 0 else 1)
half(n: int): int = 100 + (if (n % 2 == 0) n / 2 else return -1)
name(n: int): string = (if (n == 1) return "one"; "many")
early(): int = (x: int = (return 5); x + 1)
search(n: int): int = (while (true) (if (n % 7 == 0) return n; n = n + 1))

main(args: array[string]): int = (
    a: int;
    b: int;
    cells: array[int] = new int[2](0);
    show(a = b = cells[1] = 4);
    show(a + (a = 10) + a + b + cells[1]);
    cells[a = 0] = a = 1;
    show(cells[0]);
    show((a: int = a + 5; a * 2;) + a);
    if (a == 1) dropped(1) else "arms may differ";
    show(sign(-3) + sign(0) + sign(8) * 5);
    show(half(8)); show(half(7)); show(early()); show(search(15));
    print(name(1) + name(2) + "\n");
    3
)
