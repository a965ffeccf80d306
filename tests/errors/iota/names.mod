total: int
total: bool

main(args: array[string]): int = (
    printi(totl);
    total();
    main = 1;
    (inner: int);
    x: int = x;
    inner
)
