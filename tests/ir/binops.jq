# Every operator, on operands that are known and on operands that come from memory.
include "ir";
def cases: ["PLUS", 2147483647, 1], ["MINUS", -2147483648, 1], ["MUL", 65537, 65537],
    ["DIV", -7, 2], ["DIV", -2147483648, -1], ["MOD", -7, 2], ["MOD", -2147483648, -1],
    ["AND", 12, -6], ["OR", 12, 3], ["XOR", 12, -1], ["LSHIFT", 3, 31], ["LSHIFT", 3, 33],
    ["RSHIFT", -16, 2], ["ARSHIFT", -16, 2], ["ARSHIFT", -16, -1];
def hidden($n): CALL("sdt_string_to_int"; [NAME("empty"), $n]);
document([
    {kind: "string", label: "empty", value: ""},
    main([cases as [$op, $a, $b]
          | print(BINOP($op; $a; $b)),
            print(BINOP("XOR"; BINOP($op; hidden($a); $b); BINOP($op; $a; hidden($b))))])
])
