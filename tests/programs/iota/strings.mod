uses io.print, io.putc, conv.itos, number = conv.stoi

unset: string

bit(b: bool): string = (if (b) "1" else "0")
order(a: string, b: string) =
    print(bit(a == b) + bit(a != b) + bit(a < b) + bit(a <= b) + bit(a > b) + bit(a >= b) + "\n")

main(args: array[string]): int = (
    s: string = "com" + unset + "piler";
    print(itos(length s) + " " + itos(s[0]) + " " + itos(length(unset)) + "\n");
    putc(s[length s - 1]); putc(10);
    order(s, "compiler"); order("b", "ab"); order(unset, "a");
    print(itos(number("-12", 0) + number("twelve", 100) + number("", 1000)) + "\n");
    print(itos(-2147483647 - 1) + "\n");
    0
)
