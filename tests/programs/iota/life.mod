// Four generations of Life move a glider one cell down and to the right.
uses io.print

size: int

alive(world: array[array[bool]], y: int, x: int): int =
    (if (world[(y + size) % size][(x + size) % size]) 1 else 0)

lives(world: array[array[bool]], y: int, x: int): bool = (
    around: int = -alive(world, y, x);
    i: int;
    while (i < 9) (around = around + alive(world, y + i / 3 - 1, x + i % 3 - 1); i = i + 1);
    around == 3 | around == 2 & world[y][x]
)

step(world: array[array[bool]]): array[array[bool]] = (
    cell: int = -1;
    new array[bool][size](new bool[size](lives(world, (cell = cell + 1) / size, cell % size)))
)

main(args: array[string]): int = (
    size = 5;
    picture: string = ".#..." + "..#.." + "###.." + "....." + ".....";
    i: int = -1;
    world: array[array[bool]] = new array[bool][size](new bool[size](picture[i = i + 1] == "#"[0]));
    world = step(step(step(step(world))));
    i = 0;
    while (i < size * size) (
        print((if (world[i / size][i % size]) "#" else "."));
        if ((i = i + 1) % size == 0) print("\n")
    );
    0
)
