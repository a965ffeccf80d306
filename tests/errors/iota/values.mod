differ(b: bool): int = (if (b) 1 else "two")
oneArm(b: bool): int = (if (b) 1)
loop(b: bool): int = (while (b) return 1)
declaration(): int = (x: int = 1)
procedure() = (return 1)

main(args: array[string]): int = (
    s: string = 1;
    b: bool = s = "text";
    n: int = procedure();
    0
)
