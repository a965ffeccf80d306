// 30! in decimal digits, least significant first.
uses io.printi, io.print

times(digits: array[int], used: int, factor: int): int = (
    carry: int;
    i: int;
    while (i < used | carry > 0) (
        carry = carry + digits[i] * factor;
        digits[i] = carry % 10;
        carry = carry / 10;
        i = i + 1
    );
    i
)

main(args: array[string]): int = (
    digits: array[int] = new int[40](0);
    used: int = digits[0] = 1;
    n: int;
    while ((n = n + 1) <= 30) used = times(digits, used, n);
    while (used > 0) printi(digits[used = used - 1]);
    print("\n");
    0
)
