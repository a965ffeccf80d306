uses io.print, show = conv.itos

grid: array[array[int]]

sign(n: int): int = (
    if (n < 0) -1 else if (n > 0) 1 else 0
)

main(args: array[string]): int = (
    n: int;
    (
        hidden: bool = true
    );
    grid = new array[int][2](new int[3](n = n + 1));
    if (n > 0) (
        if (false) return 1
    ) else
        while (true) return 2;
    print(show(1 + (n = grid[0][1] = 2) + (n; length("a" + "b")) + (if (true) 1 else 2)));
    sign(-2147483648)
)
