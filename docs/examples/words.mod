// Counts the lines and the words of its input.
uses io.print, io.readln, io.eof, conv.itos

isBlank(c: int): bool = c == 32 | c == 9

countWords(line: string): int = (
    words: int = 0;
    i: int = 0;
    while (i < length(line)) (
        if (!isBlank(line[i]) & (i == 0 | isBlank(line[i - 1]))) words = words + 1;
        i = i + 1
    );
    words
)

main(args: array[string]): int = (
    lines: int = 0;
    words: int = 0;
    while (!eof()) (
        words = words + countWords(readln());
        lines = lines + 1
    );
    print(itos(lines) + " lines, " + itos(words) + " words\n");
    0
)
