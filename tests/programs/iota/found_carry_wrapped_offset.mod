// The constant in each index is so large that four times it wraps.
uses io.printi

a: array[int]

main(args: array[string]): int = (
    a = new int[6](0);
    c: int = 2147483646;
    while (c > 2147483641) (
        a[c - 2147483642] = a[c - 2147483641];
        printi(a[0]);
        c = c - 1
    );
    0
)
