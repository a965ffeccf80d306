// A calculator in reverse Polish notation, which prints the top of its stack after each line.
uses io.getc, io.printi, io.putc

stack: array[int]
height: int

push(n: int) = (
    if (height == length stack) (
        old: array[int] = stack;
        i: int = -1;
        stack = new int[2 * height + 1]((if ((i = i + 1) < height) old[i] else 0))
    );
    stack[(height = height + 1) - 1] = n
)

pop(): int = stack[height = height - 1]
is(c: int, s: string): bool = c == s[0]
isDigit(c: int): bool = c >= "0"[0] & c <= "9"[0]

main(args: array[string]): int = (
    c: int;
    inNumber: bool;
    while ((c = getc()) != -1) (
        if (isDigit(c)) push((if (inNumber) pop() * 10 else 0) + c - "0"[0])
        else if (is(c, "+")) push(pop() + pop())
        else if (is(c, "-")) push(-pop() + pop())
        else if (is(c, "*")) push(pop() * pop())
        else if (is(c, "\n")) (printi(pop()); putc(c));
        inNumber = isDigit(c)
    );
    height
)
