uses io.printi
main(args: array[string]): int = (
    i: int = 0;
    a: array[int] = new int[4](0);
    printi(a[i = i + 1] = 7);
    printi(i);
    0
)
