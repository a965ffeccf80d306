/* Places for a mistake, above all those that a checker may forget to look in. */
#include "wrong/mistakes.h"

const Piece frames[] = {
    {TIGER, "", "`@~(print(\"first\\n\");\n @)~(\n    @;\n    print(\"last\\n\")\n)`"},
    {IOTA9, "", "@@main(args: int[][]) = {\n    @\n}"},
    {IOTA9, "", "main(args: int[][]) = {\n    @\n}\n@@"},
    {IOTA9, "functions", "@@main(args: int[][]) = {}\nunused(n: int) = {\n    @\n}"},
    {IOTA9, "functions",
     "@@used(): int = {\n    @\n    return 1;\n}\nmain(args: int[][]) = { _ = used(); }"},
    {IOTA, "", "@@main(args: array[string]): int = (\n    @;\n    0\n)"},
    {IOTA, "", "main(args: array[string]): int = (\n    @;\n    0\n)\n@@"},
    {IOTA, "functions", "@@main(args: array[string]): int = 0\nunused(n: int) = (\n    @\n)"},
    {IOTA, "functions",
     "@@used(): int = (\n    @;\n    1\n)\nmain(args: array[string]): int = used()"},
    {S, "", "{\n    @\n`~    print(1);\n`}"},
    {0},
};

const Piece nests[] = {
    {TIGER, "", "if `0~1` then\n    @"},
    {TIGER, "", "if `0~1` then () else\n    @"},
    {TIGER, "", "if 1 then () else if 2 then (\n    @\n) else ()"},
    {TIGER, "", "(\n    ();\n    @;\n    ()\n)"},
    {TIGER, "", "let var unused := (\n    @;\n    1\n) in end"},
    {TIGER, "", "if (\n    @;\n    0\n) then ()"},
    {TIGER, "while", "while 0 do\n    @"},
    {TIGER, "while,break", "while 1 do (\n    break;\n    @\n)"},
    {TIGER, "for", "for turn := 1 to `0~2` do\n    @"},
    {TIGER, "functions", "let function uncalled() =\n    @\nin end"},
    {TIGER, "functions",
     "let function first() = second() function second() =\n    @\nin first() end"},
    {TIGER, "functions",
     "let function outer(n: int): int = let function inner() =\n    @\nin n end in end"},
    {IOTAS, "", "if (`true~false`) {\n    @\n}"},
    {IOTAS, "", "if (`true~false`) { y: int; } else {\n    @\n}"},
    {IOTAS, "", "if (1 < 2) { z: int; } else if (2 < 3) {\n    @\n} else { z: bool; }"},
    {IOTAS, "while", "while (false) {\n    @\n}"},
    {IOTA9, "while,break", "while (true) {\n    break;\n    @\n}"},
    {IOTA, "", "(unused: int = (\n    @;\n    1\n))"},
    {IOTA, "", "if ((\n    @;\n    false\n)) 0"},
    {S, "", "if (`0~1`)\n    @"},
    {S, "", "if (`0~1`) print(2); else\n    @"},
    {S, "", "{\n    print(3);\n    @\n    print(4);\n}"},
    {S, "while", "while (0)\n    @"},
    {S, "while", "do\n    @\nwhile (0);"},
    {0},
};

/* Innermost: they declare x. */
const Piece holders[] = {
    {TIGER, "", "let var x := 0 in\n    @\nend"},
    {IOTAS, "", "{\n    x: int = 0;\n    @\n}"},
    {S, "", "{\n    int x;\n    @\n}"},
    {0},
};

const Piece operand_nests[] = {
    {ALL, "", "@"},
    {ALL, "", "`2 * (@)~(@) - 1~1 + 2 - (@)~-(@)~0 * (@)`"},
    {TIGER, "",
     "`if 1 then 2 else (@)~if (@) then 1 else 2~(@; 1)~let var w := @ in 1 end~1 < (@)`"},
    {TIGER, "logic", "`0 & (@)~1 | (@)~not(@)`"},
    {IOTA, "", "`(if (true) 1 else @)~(@; 1)`"},
    {S, "logic", "`0 && (@)~!(@)`"},
    {0},
};
