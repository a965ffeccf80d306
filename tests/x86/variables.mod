uses io.print
greeting: string
show(words: array[string], loud: bool): int = (
    empty: string = "";
    joined: string = words[0] + greeting;
    print(joined);
    0
)
main(args: array[string]): int = (
    greeting = "!";
    show(new string[2]("ho"), false)
)
