// Reads pairs of lines and prints the fewest edits that turn one into the other.
uses io.readln, io.eof, io.print, conv.itos

min(a: int, b: int): int = (if (a < b) a else b)

distance(a: string, b: string): int = (
    j: int = -1;
    above: array[int] = new int[length b + 1](j = j + 1);
    i: int;
    while (i < length a) (
        row: array[int] = new int[length b + 1](i + 1);
        j = 0;
        while (j < length b) (
            replace: int = above[j] + (if (a[i] == b[j]) 0 else 1);
            row[j + 1] = min(replace, min(row[j], above[j + 1]) + 1);
            j = j + 1
        );
        above = row;
        i = i + 1
    );
    above[length b]
)

main(args: array[string]): int = (
    while (!eof()) print(itos(distance(readln(), readln())) + "\n");
    0
)
