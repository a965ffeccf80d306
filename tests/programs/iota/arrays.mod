/* new evaluates its value once for each cell. */
uses io.print, io.printi

counter: int
unset: array[bool]

next(): int = counter = counter + 1
depth(n: int): int = (if (n == 0) 0 else depth(n - 1) % 1000003 + 1)
show(n: int) = (printi(n); print("\n"))

main(args: array[string]): int = (
    grid: array[array[int]] = new array[int][next() + 1](new int[3](next()));
    show(grid[0][0] * 100 + grid[0][2] * 10 + grid[1][2]);
    none: array[int] = new int[0](next());
    show(counter + length none + length unset);
    row: array[int] = grid[1];
    row[0] = 50;
    if (row == grid[1] & row != grid[0]) show(grid[1][0]);
    words: array[string] = new string[2]((if (next() == 8) "first " else "second\n"));
    print(words[0] + words[1]);
    show(length args);
    show(depth(100000));
    0
)
