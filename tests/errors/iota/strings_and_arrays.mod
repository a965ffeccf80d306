main(args: array[string]): int = (
    s: string;
    s[0] = 65;
    s + 1;
    args + args;
    args < args;
    new int["size"](true);
    args = new int[1](0);
    true[0];
    main(args, 1)
)
