// Sorts the lines of the input by merging.
uses io.readln, io.eof, io.print

slice(a: array[string], from: int, to: int): array[string] =
    new string[to - from](a[(from = from + 1) - 1])

merge(a: array[string], b: array[string]): array[string] = (
    i: int;
    j: int;
    new string[length a + length b]((
        if (j == length b | i < length a & a[i] <= b[j]) a[(i = i + 1) - 1]
        else b[(j = j + 1) - 1]
    ))
)

sort(a: array[string]): array[string] = (
    if (length a < 2) return a;
    middle: int = length a / 2;
    merge(sort(slice(a, 0, middle)), sort(slice(a, middle, length a)))
)

main(args: array[string]): int = (
    lines: array[string] = new string[100]("");
    count: int;
    while (!eof()) (lines[count] = readln(); count = count + 1);
    lines = sort(slice(lines, 0, count));
    while (count > 0) (print(lines[length lines - count] + "\n"); count = count - 1);
    0
)
